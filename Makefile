# ledkit. `make help` lists the targets; everything built goes to $(BUILD).

VERSION := 0.1.0
BUILD   ?= build
CFLAGS  ?= -O2 -g

# ---- What it needs ------------------------------------------------------------------------------

PACKAGES := gcc libc6-dev pkg-config libpng-dev zlib1g-dev libjpeg-dev libgif-dev \
            libfreetype-dev libraqm-dev libfontconfig-dev libyaml-dev libjansson-dev \
            libutf8proc-dev fonts-dejavu-core scdoc \
            libcmocka-dev imagemagick jq lrzsz fonts-wqy-microhei bsdutils time
lint_PACKAGES   := clang-format clang-tidy shellcheck
format_PACKAGES := clang-format
fuzz_PACKAGES   := clang libclang-rt-dev

MODULES := libpng zlib libjpeg freetype2 raqm fontconfig yaml-0.1 jansson libutf8proc

# pkg-config is asked when the first recipe needs it, so after `deps` has run, and only once.
once           = $(eval $1 := $(shell $2))$($1)
MODULE_CFLAGS  = $(call once,MODULE_CFLAGS,pkg-config --cflags $(MODULES) | sed 's/-I/-isystem /g')
MODULE_LIBS    = $(call once,MODULE_LIBS,pkg-config --libs $(MODULES))
AFTER_DEPS    := $(filter deps,$(MAKECMDGOALS))

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wcast-qual -Wundef -Wvla \
            -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wno-missing-field-initializers
LANGUAGE  = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DLK_VERSION='"$(VERSION)"' \
            -I. -I$(BUILD)/gen $(MODULE_CFLAGS) $(CPPFLAGS)
COMPILE   = $(CC) $(LANGUAGE) $(WARNINGS) -pthread -ffp-contract=off $(CFLAGS)
# With static archives and --as-needed, a program loads only the libraries that it calls.
LINK      = $(CC) $(CFLAGS) $(LDFLAGS) -pthread -o $@ $^ -Wl,--as-needed $(MODULE_LIBS) -lgif -lm

# ---- What there is ------------------------------------------------------------------------------

find = $(sort $(shell find $(wildcard $1) -name '$2'))

LIBRARY_SOURCES := $(call find,formats fonts,*.c)
MAIN_SOURCES    := $(wildcard tools/*.c)
SHARED_SOURCES  := $(wildcard tools/*/*.c)
SOURCES         := $(LIBRARY_SOURCES) $(SHARED_SOURCES) $(MAIN_SOURCES)
UNIT_SOURCES    := $(call find,tests/unit,*_test.c)
SUPPORT_SOURCES := $(filter-out $(UNIT_SOURCES),$(call find,tests/unit,*.c))
C_FILES         := $(call find,formats fonts tools tests samples,*.[ch])
SCRIPTS         := $(wildcard .ci/*) $(call find,tests samples,*.sh)

objects    = $(1:%.c=$(BUILD)/obj/%.o)
ARCHIVES  := $(BUILD)/libtools.a $(BUILD)/libledkit.a
TOOLS     := $(MAIN_SOURCES:tools/%.c=$(BUILD)/bin/%)
UNITS     := $(UNIT_SOURCES:%.c=$(BUILD)/%)
GENERATED := $(patsubst %,$(BUILD)/gen/%.inc,$(wildcard fonts/*/*.bdf))

.PHONY: all deps demo test sanitize lint format fuzz bench clean help FORCE
.DELETE_ON_ERROR:
.SECONDARY:

say = @printf '  %-5s %s\n' $1 $2
ifndef V
.SILENT:
endif

# ---- Building -----------------------------------------------------------------------------------

all: $(TOOLS) ## build the tools into build/bin (V=1 shows the commands)

deps: ## install the missing Debian packages, with those of the other targets named
	.ci/install-packages $(PACKAGES) $(foreach goal,$(MAKECMDGOALS),$($(goal)_PACKAGES))

# Rewritten only when the flags differ, so that another CC or CFLAGS rebuilds everything.
$(BUILD)/flags: FORCE | $(AFTER_DEPS)
	mkdir -p $(@D)
	pkg-config --exists --print-errors $(MODULES) || { echo 'Run `make deps` first.' >&2; exit 1; }
	flags='$(subst ','\'',$(COMPILE) $(LDFLAGS))'; \
	[ "$$flags" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$flags" >$@

$(BUILD)/obj/%.o: %.c $(BUILD)/flags | $(GENERATED)
	$(say) CC $<
	mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

# A file as the body of an array of bytes.
$(BUILD)/gen/%.inc: %
	mkdir -p $(@D)
	od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

$(BUILD)/libledkit.a: $(call objects,$(LIBRARY_SOURCES))
$(BUILD)/libtools.a: $(call objects,$(SHARED_SOURCES))
$(BUILD)/libsupport.a: $(call objects,$(SUPPORT_SOURCES))
$(BUILD)/%.a:
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/tools/%.o $(ARCHIVES)
	$(say) LINK $@
	mkdir -p $(@D)
	$(LINK)

$(BUILD)/tests/unit/%: $(BUILD)/obj/tests/unit/%.o $(BUILD)/libsupport.a $(ARCHIVES)
	mkdir -p $(@D)
	$(LINK) -lcmocka

$(BUILD)/tests/bench/%: $(BUILD)/obj/tests/bench/%.o $(ARCHIVES)
	mkdir -p $(@D)
	$(LINK)

$(BUILD)/tests/fuzz/%: $(BUILD)/obj/tests/fuzz/%.o $(ARCHIVES)
	mkdir -p $(@D)
	$(LINK) -fsanitize=fuzzer

-include $(patsubst %.o,%.d,$(call objects,$(filter %.c,$(C_FILES))))

demo: all ## build the sign in samples/ into build/demo, and explain one of its files
	PATH="$(abspath $(BUILD))/bin:$$PATH" samples/demo.sh $(BUILD)/demo

# ---- Checking -----------------------------------------------------------------------------------

TESTS := $(UNITS) $(wildcard tests/cli/*_test.sh)
CHOSEN = $(foreach test,$(TESTS),$(if $(findstring $(or $(ONLY),test),$(test)),$(test)))

test: all $(CHOSEN) ## run the tests (ONLY=WORD: those with WORD in their path)
	tests/run.sh $(BUILD) $(CHOSEN)

SANITIZED := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

sanitize: | $(AFTER_DEPS) ## run the tests under AddressSanitizer and UndefinedBehaviorSanitizer
	$(MAKE) test BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZED)'

SECONDS ?= 180
FUZZERS := $(patsubst %.c,$(BUILD)/fuzz/%,$(wildcard tests/fuzz/*$(ONLY)*_fuzz.c))

fuzz: all ## run each libFuzzer target for SECONDS=180 (ONLY=WORD)
	$(MAKE) $(FUZZERS) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZED) -fsanitize=fuzzer-no-link'
	tests/fuzz/run.sh $(BUILD) $(SECONDS) $(FUZZERS)

# The object's dependencies stand in for the file's, so only what changed is checked again.
$(BUILD)/lint/%.ok: %.c $(BUILD)/obj/%.o .clang-tidy
	$(say) LINT $<
	mkdir -p $(@D)
	$(COMPILE) -Werror -S -o /dev/null $<
	clang-tidy --quiet $< -- $(LANGUAGE) $(WARNINGS) >$@ 2>&1 || { cat $@; exit 1; }

lint: $(patsubst %.c,$(BUILD)/lint/%.ok,$(filter %.c,$(C_FILES))) ## check layout, warnings and clang-tidy
	clang-format --dry-run --Werror $(C_FILES)
	shellcheck -x $(SCRIPTS)

format: | $(AFTER_DEPS) ## lay the C code out with clang-format
	clang-format -i $(C_FILES)

BENCHES := $(wildcard tests/bench/*$(ONLY)*_bench.sh)

bench: all $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c)) ## time the tools beside their peers (ONLY=WORD)
	for bench in $(BENCHES); do BUILD=$(abspath $(BUILD)) $$bench || exit; done

clean: ## remove everything built
	rm -rf $(BUILD)

help: ## list these targets
	sed -n 's/^\([a-z]*\):.*## \(.*\)/\1\t\2/p' Makefile | expand -t 11
