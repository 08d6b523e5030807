# shellcheck shell=bash
cp "$ROOT"/samples/*.txt .
ledtext --list-tags | grep '^{' | sed 's/}.*/}/; s/[][]//g' | split -l 4 - tags-
echo '{sign-encoding=gb2312}{font=sonti16}中文 Größe…{ttf=a height=9}я{/ttf}' | iconv -f UTF-8 -t UTF-16 >wide
echo '{counter=2027-01-01T8:00 PM by=1.5 text="%d é"}{time zone=+5:30}{pause=1.5s}{raw=1C 31}' >values
