ledkit-markup(5) "ledkit" "ledkit manual"

# NAME

ledkit-markup - text with tags in braces, for LED signs

# DESCRIPTION

Text is itself, and a line end is a line break; the last one of a file is dropped. A tag is
*{name}*, *{name=value}* or *{name=value key=value}*, and *{{* is a brace. A setting lasts until the
next one of its kind. Letter case does not matter in tags and values, paths and labels aside.

A value may hold spaces. If it holds a brace, or a word with an equals sign, put it in double
quotes, with "" for a quote. Paths are relative to the source file.

A sign's own fonts hold ASCII. Typographic quotes, dashes and spaces become their ASCII forms.
Accented letters and currency signs are spelt out, with a warning. Any other character is an error,
unless *{ttf}* draws it or *--sign-encoding* has it.

# EXAMPLE

```
{font=bold14}{red}{in=move-left}{pause=3s}Open today
{green}until {yellow}18:00{page}{picture=logo.png} {time}
```

# TAGS

Each row has the tag, the bytes that its code starts with, and what it does. Parts in square
brackets may be left out.

@TAGS@

# SEE ALSO

*ledtext*(1), *ledview*(1), *ledkit-yaml*(5)
