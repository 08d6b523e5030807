#!/usr/bin/env bash
# ledimage and ledanim beside ImageMagick, djpeg, libpng and ffmpeg. Arguments pick the parts to run.
# shellcheck source=tests/bench/harness.sh
source "$(dirname "$0")/harness.sh"
needs imagemagick ffmpeg libjpeg-turbo-progs fonts-dejavu-core

FFMPEG=(ffmpeg -v error -y)
RAW=(-f rawvideo -pix_fmt rgb24)

# Clouds with grain, which compress about as a photograph does.
convert -seed 1 -size 1000x750 plasma:fractal -blur 0x1 -depth 8 scene.ppm

# photo SIZE FILE
photo() {
    "${FFMPEG[@]}" -i scene.ppm -vf "scale=$1,format=yuv444p,noise=c0s=8:all_seed=1" -pix_fmt rgb24 "$2"
}

# grows NAME SMALL LARGE: LARGE had ten times as much to do
grows() {
    ratio "CPU time for ten times the $1" "${CPU[$3]}" "${CPU[$2]}" 11
    ratio "memory for ten times the $1" "${PEAK[$3]}" "${PEAK[$2]}"
}

bench_jpeg() {
    heading "A 12-megapixel JPEG to a 128x64 BMP"
    photo 4000x3000 photo.ppm
    cjpeg -quality 90 -outfile photo.jpg photo.ppm
    RUNS=15
    measure ledimage ledimage photo.jpg --size 128x64 -o ours.bmp
    measure convert convert -define jpeg:size=256x128 photo.jpg -resize 128x64 \
        -background black -gravity west -extent 128x64-21+0 BMP3:peer.bmp
    measure djpeg djpeg -scale 1/8 -outfile eighth.ppm photo.jpg
    alike ours.bmp peer.bmp 35
    ratio "time against convert" "${WALL[ledimage]}" "${WALL[convert]}" 0.65
    ratio "time against djpeg -scale 1/8" "${WALL[ledimage]}" "${WALL[djpeg]}" 1.25
    memory ledimage 12
}

bench_png() {
    heading "500 PNGs of 640x480 to 128x64 BMPs"
    mkdir png peer
    photo 1280x960 wide.ppm
    "${FFMPEG[@]}" -loop 1 -i wide.ppm -vf 'crop=640:480:12*n:9*n' -frames:v 50 -pred mixed png/%03d.png
    for i in {51..500}; do
        cp "png/$(printf %03d $(((i - 1) % 50 + 1))).png" "png/$(printf %03d "$i").png"
    done
    RUNS=3
    measure ledimage ledimage png/*.png --size 128x64 --fit stretch -d ours
    measure ffmpeg "${FFMPEG[@]}" -i png/%03d.png -vf scale=128:64:flags=area -pix_fmt bgr24 peer/%03d.bmp
    measure libpng decode_png png/*.png
    measure "50 files" ledimage png/0[0-4]?.png png/050.png --size 128x64 --fit stretch -d ours
    alike ours/001.bmp peer/001.bmp 35
    alike ours/500.bmp peer/500.bmp 35
    ratio "time against ffmpeg" "${WALL[ledimage]}" "${WALL[ffmpeg]}" 1
    ratio "CPU time against libpng alone" "${CPU[ledimage]}" "${CPU[libpng]}" 1.15
    memory ledimage 32
    grows files "50 files" ledimage
}

# clip NAME MOST: NAME.rgb has 600 frames
clip() {
    heading "600 raw frames of 256x128 to FLW: $1"
    RUNS=7
    measure ledanim ledanim --raw 256x128 --fps 25 "$1.rgb" -o ours.flw
    measure qtrle "${FFMPEG[@]}" "${RAW[@]}" -s 256x128 -i "$1.rgb" -c:v qtrle peer.mov
    head -c $((60 * 256 * 128 * 3)) "$1.rgb" >short.rgb
    measure "60 frames" ledanim --raw 256x128 --fps 25 short.rgb -o short.flw
    ledanim ours.flw -o back.rgb
    "${FFMPEG[@]}" -i peer.mov "${RAW[@]}" peer.rgb
    cmp peer.rgb "$1.rgb"
    ledanim --raw 256x128 peer.rgb --pixels 565 -o - --to raw | cmp - back.rgb
    ratio "time against qtrle" "${WALL[ledanim]}" "${WALL[qtrle]}" "$2"
    ratio "CPU time against qtrle" "${CPU[ledanim]}" "${CPU[qtrle]}"
    memory ledanim 16
    grows frames "60 frames" ledanim
    ratio "size against raw 565 frames" "$(stat -c %s ours.flw)" $((600 * 256 * 128 * 2))
}

bench_ticker() {
    convert -size 1500x128 xc:black -font DejaVu-Sans-Bold -pointsize 40 -fill '#ffb000' \
        -annotate +0+78 'Open today until 18:00 - fresh bread, cakes and coffee - welcome' \
        -depth 8 strip.ppm
    "${FFMPEG[@]}" -loop 1 -i strip.ppm -vf 'crop=256:128:2*n:0' -frames:v 600 "${RAW[@]}" ticker.rgb
    clip ticker 0.33
}

bench_photographic() {
    photo 1000x750 pan.ppm
    "${FFMPEG[@]}" -loop 1 -i pan.ppm -vf 'crop=256:128:n:n' -frames:v 600 "${RAW[@]}" photographic.rgb
    clip photographic 0.5
}

bench_pixels() {
    heading "A PNG of 1.2 and of 12 megapixels to a 128x64 BMP"
    photo 1265x949 small.png
    photo 4000x3000 large.png
    RUNS=5
    measure small ledimage small.png --size 128x64 -o small.bmp
    measure large ledimage large.png --size 128x64 -o large.bmp
    alike small.bmp large.bmp 35
    grows pixels small large
}

[ $# -gt 0 ] || set -- jpeg png ticker photographic pixels
for part; do
    "bench_$part"
done
