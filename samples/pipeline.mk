# The tools in a build pipeline: each text and picture of this folder becomes a sign file, and a
# text that does not fit stops the build.
#
#     make -C samples -f pipeline.mk OUT=/tmp/sign

SIZE ?= 128x32
OUT  ?= out

FILES := $(patsubst %.txt,$(OUT)/D/T/%.Nmg,$(wildcard *.txt)) \
         $(patsubst %.png,$(OUT)/D/P/%.bmp,$(wildcard *.png))

all: $(FILES)
	ledinfo --check $^

$(OUT)/D/T/%.Nmg: %.txt $(wildcard *.png)
	ledtext --strict --size $(SIZE) $< -d $(@D)

$(OUT)/D/P/%.bmp: %.png
	ledimage --strict --size $(SIZE) --pixels 565 $< -d $(@D)

.PHONY: all
