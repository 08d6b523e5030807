@TOOL@(1) "ledkit" "ledkit manual"

# NAME

@TOOL@ - @SUMMARY@

# SYNOPSIS

@USAGE@

# DESCRIPTION

@ABOUT@

# OPTIONS

@OPTIONS@

# EXAMPLES

@EXAMPLES@

# EXIT STATUS

0 when done, 1 after bad input or a failed transfer, 2 after a wrong call. Success is silent, and
messages go to standard error. An output appears whole or not at all.

# ENVIRONMENT

*SOURCE_DATE_EPOCH*
	The date to store in files, in seconds since 1970. Without it the date is a fixed one.

*NO_COLOR*
	Turns off the colour of messages on a terminal.

# SEE ALSO

*ledtext*(1), *ledimage*(1), *ledanim*(1), *ledfont*(1), *ledsys*(1), *ledmake*(1), *ledview*(1),
*ledinfo*(1), *ledsend*(1), *ledsim*(1), *ledkit-markup*(5), *ledkit-yaml*(5)

The full manual is installed in _share/doc/ledkit_.
