#!/usr/bin/env bash
# Usage: video.sh VIDEO WIDTHxHEIGHT OUT.flw
# Turns any video that ffmpeg reads into an animation for the sign, with no frames on disk between.
set -euo pipefail
video=$1 size=$2 out=$3 fps=25
width=${size%x*} height=${size#*x}

ffmpeg -loglevel error -i "$video" -f rawvideo -pix_fmt rgb24 \
    -vf "fps=$fps,scale=$width:$height:force_original_aspect_ratio=increase,crop=$width:$height:exact=1" - |
    ledanim - --raw "$size" --fps $fps -o "$out"
