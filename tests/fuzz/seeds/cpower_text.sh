# shellcheck shell=bash
ledtext -o plain -e '{font=bold14}{in=move-left}{wrap=off}{pause=250ms}{valign=fill}a{page}{time}'
ledtext -o rich -e '{sign-encoding=gb2312}{font=sonti16}中{color=#123456}{char=200}{br}{speed=1}b'
