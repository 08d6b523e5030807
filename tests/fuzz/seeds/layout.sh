# shellcheck shell=bash
ledtext --kind string -o pages -e '?/{proportional}{shadow=1}One two{space=4}{clock}{date=MMM}{page}{valign=fill}
{line-bg=red}{in=scroll-up}{counter=2027-01-01 text="%2d %h:%m"}{flash}{color=mix-wave}{temperature}'
ledtext --kind string -o ticker -e '(7{wrap=off}{in=move-left}{string=A}{string-box=D:/S/A width=9}Runs on and on'
