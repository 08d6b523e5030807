# shellcheck shell=bash
printf 'P6 2 1 255 abcdef' | ledimage - -o a.bmp
ledtext -o picture -e '{picture=a.bmp}{bg-picture=a.bmp label=x}{note=NoteNmg}{final-eof}'
ledtext -o codes --header spec -e '{font=bold14}{color=#112233}{in=move-left}{pause=3s}Hello
{proportional}{shadow=1}{space=4}{clock}{date=DD}{page}{valign=fill}{line-bg=red}{wrap=off}Hi
{counter=2027-01-01 text="%2d %h:%m"}{string=AB}{string-box=D:/S/A width=9}{flash}{temperature}'
ledtext -o chinese --kind string --sign-encoding gb2312 -e '{font=sonti16}中文{sign-encoding=latin1}é'
{ printf 'NG\x50\0\x07\0\x03\0\0\0\0\0\0\0\0\0\0\x11' && printf 'Hi\x04tables'; } >pc
