# ledkit. `make help` lists the targets; everything built goes to $(BUILD).

VERSION := 0.1.0
BUILD   ?= build
CFLAGS  ?= -O2 -g

PREFIX  ?= /usr/local
BINDIR  ?= $(PREFIX)/bin
LIBDIR  ?= $(PREFIX)/lib
DATADIR ?= $(PREFIX)/share
OBJCOPY ?= objcopy

# ---- What it needs ------------------------------------------------------------------------------

PACKAGES := gcc libc6-dev pkg-config libpng-dev zlib1g-dev libjpeg-dev libgif-dev \
            libfreetype-dev libraqm-dev libfontconfig-dev libyaml-dev libjansson-dev \
            libutf8proc-dev fonts-dejavu-core scdoc \
            libcmocka-dev imagemagick jq lrzsz fonts-wqy-microhei bsdutils time fontconfig
lint_PACKAGES   := clang clang-format clang-tidy shellcheck
format_PACKAGES := clang-format
fuzz_PACKAGES   := clang libclang-rt-dev
deb_PACKAGES    := dpkg-dev
coverage_PACKAGES     := gcovr
test-install_PACKAGES := dpkg-dev g++ git

MODULES := libpng zlib libjpeg freetype2 raqm fontconfig yaml-0.1 jansson libutf8proc

# pkg-config is asked when the first recipe needs it, so after `deps` has run, and only once.
once           = $(eval $1 := $(shell $2))$($1)
MODULE_CFLAGS  = $(call once,MODULE_CFLAGS,pkg-config --cflags $(MODULES) | sed 's/-I/-isystem /g')
MODULE_LIBS    = $(call once,MODULE_LIBS,pkg-config --libs $(MODULES))
LINKED         = $(MODULE_LIBS) -lgif -lm
AFTER_DEPS    := $(filter deps,$(MAKECMDGOALS))

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wcast-qual -Wundef -Wvla \
            -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wno-missing-field-initializers
LANGUAGE  = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DLK_VERSION='"$(VERSION)"' \
            -I. -Iformats/api -I$(BUILD)/gen $(MODULE_CFLAGS) $(CPPFLAGS)
COMPILE   = $(CC) $(LANGUAGE) $(WARNINGS) -pthread -ffp-contract=off -fPIC -fvisibility=hidden $(CFLAGS)
# With static archives and --as-needed, a program loads only the libraries that it calls.
LINK      = $(CC) $(CFLAGS) $(LDFLAGS) -pthread -o $@ $^ -Wl,--as-needed $(LINKED)

# ---- What there is ------------------------------------------------------------------------------

find = $(sort $(shell find $(wildcard $1) -name '$2'))

LIBRARY_SOURCES := $(call find,formats fonts,*.c)
MAIN_SOURCES    := $(wildcard tools/*.c)
SHARED_SOURCES  := $(wildcard tools/*/*.c)
SOURCES         := $(LIBRARY_SOURCES) $(SHARED_SOURCES) $(MAIN_SOURCES)
UNIT_SOURCES    := $(call find,tests/unit,*_test.c)
SUPPORT_SOURCES := $(filter-out $(UNIT_SOURCES),$(call find,tests/unit,*.c))
C_FILES         := $(call find,formats fonts tools tests samples,*.[ch])
SCRIPTS         := $(wildcard .ci/*) $(call find,docs tests tools samples,*.sh)

objects    = $(1:%.c=$(BUILD)/obj/%.o)
ARCHIVES  := $(BUILD)/libtools.a $(BUILD)/libinternal.a
TOOLS     := $(MAIN_SOURCES:tools/%.c=$(BUILD)/bin/%)
UNITS     := $(UNIT_SOURCES:%.c=$(BUILD)/%)
FAILING   := $(TOOLS:$(BUILD)/bin/%=$(BUILD)/tests/failing/%)
MANUALS   := $(TOOLS:$(BUILD)/bin/%=$(BUILD)/man/%.1) $(patsubst docs/%.scd,$(BUILD)/%,$(wildcard docs/man/*.5.scd))
SONAME    := libledkit.so.0
LIBRARIES := $(BUILD)/lib/libledkit.a $(BUILD)/lib/libledkit.so.$(VERSION)
GENERATED := $(patsubst %,$(BUILD)/gen/%.inc,$(wildcard fonts/*/*.bdf))

.PHONY: all deps demo install uninstall deb dist test test-install sanitize races coverage fuzz lint \
        format bench clean help FORCE
.DELETE_ON_ERROR:
.SECONDARY:

say = @printf '  %-5s %s\n' $1 $2
ifndef V
.SILENT:
endif

# ---- Building -----------------------------------------------------------------------------------

all: $(TOOLS) $(LIBRARIES) ## build the tools into build/bin, and the library (V=1 shows the commands)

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

$(BUILD)/libinternal.a: $(call objects,$(LIBRARY_SOURCES))
$(BUILD)/libtools.a: $(call objects,$(SHARED_SOURCES))
$(BUILD)/libsupport.a: $(call objects,$(SUPPORT_SOURCES))
$(ARCHIVES) $(BUILD)/libsupport.a:
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/tools/%.o $(ARCHIVES)
	$(say) LINK $@
	mkdir -p $(@D)
	$(LINK)

# One object in which only the public functions are global, so that no other name can clash.
$(BUILD)/lib/libledkit.a: $(call objects,$(LIBRARY_SOURCES))
	mkdir -p $(@D)
	$(LD) -r -o $(BUILD)/obj/ledkit.o $^
	$(OBJCOPY) --localize-hidden $(BUILD)/obj/ledkit.o
	$(AR) rcs $@ $(BUILD)/obj/ledkit.o

$(BUILD)/lib/libledkit.so.$(VERSION): $(call objects,$(LIBRARY_SOURCES))
	$(say) LINK $@
	mkdir -p $(@D)
	$(LINK) -shared -Wl,-soname,$(SONAME)

$(BUILD)/man/%.1: $(BUILD)/bin/% docs/man/tool.1.scd docs/man/fill.sh
	mkdir -p $(@D)
	docs/man/fill.sh docs/man/tool.1.scd $< >$@.scd && scdoc <$@.scd >$@

$(BUILD)/man/%.5: docs/man/%.5.scd $(BUILD)/bin/ledtext docs/man/fill.sh
	mkdir -p $(@D)
	docs/man/fill.sh $< $(BUILD)/bin/ledtext >$@.scd && scdoc <$@.scd >$@

# Each tool once more, with an allocator that fails on request.
$(BUILD)/tests/failing/%: $(BUILD)/obj/tools/%.o $(BUILD)/obj/tests/failing/allocator.o $(ARCHIVES)
	mkdir -p $(@D)
	$(LINK) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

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

# ---- Installing ---------------------------------------------------------------------------------

# $(call put,MODE,FOLDER,FILES)
put = install -d '$(DESTDIR)$2' && install -m $1 $3 '$(DESTDIR)$2'
COMPLETIONS := $(DATADIR)/bash-completion/completions

install: all $(MANUALS) ## install under PREFIX=/usr/local, staged in DESTDIR if set
	$(call put,755,$(BINDIR),$(TOOLS))
	$(call put,644,$(LIBDIR),$(LIBRARIES))
	ln -sf libledkit.so.$(VERSION) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libledkit.so'
	$(call put,644,$(PREFIX)/include/ledkit,formats/api/ledkit/*.h)
	sed 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|; s|@LIBS@|$(LINKED)|' \
	    formats/api/ledkit.pc.in >$(BUILD)/ledkit.pc
	$(call put,644,$(LIBDIR)/pkgconfig,$(BUILD)/ledkit.pc)
	$(call put,644,$(DATADIR)/man/man1,$(filter %.1,$(MANUALS)))
	$(call put,644,$(DATADIR)/man/man5,$(filter %.5,$(MANUALS)))
	$(call put,644,$(DATADIR)/doc/ledkit,README.md)
	$(call put,644,$(DATADIR)/doc/ledkit/docs,docs/*.md docs/*.png)
	for tool in $(notdir $(TOOLS)); do \
	    install -D -m 644 tools/cli/completion.sh '$(DESTDIR)$(COMPLETIONS)'/$$tool || exit; done
	[ -n '$(DESTDIR)' ] || ldconfig 2>/dev/null || true

uninstall: ## remove what install put there
	for tool in $(notdir $(TOOLS)); do rm -f '$(DESTDIR)$(BINDIR)'/$$tool \
	    '$(DESTDIR)$(COMPLETIONS)'/$$tool '$(DESTDIR)$(DATADIR)'/man/man1/$$tool.1; done
	rm -f '$(DESTDIR)$(LIBDIR)'/libledkit.* '$(DESTDIR)$(LIBDIR)/pkgconfig/ledkit.pc' \
	    '$(DESTDIR)$(DATADIR)'/man/man5/ledkit-*.5
	rm -rf '$(DESTDIR)$(PREFIX)/include/ledkit' '$(DESTDIR)$(DATADIR)/doc/ledkit'

deb: all $(MANUALS) ## build the Debian package in build/
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(abspath $(BUILD))/deb/debian/ledkit PREFIX=/usr \
	    LIBDIR=/usr/lib/$$(dpkg-architecture -q DEB_HOST_MULTIARCH)
	.ci/make-deb $(BUILD)/deb $(VERSION) $(BUILD)

dist: ## pack the sources into build/ledkit-VERSION.tar.gz
	mkdir -p $(BUILD)
	tar -czf $(BUILD)/ledkit-$(VERSION).tar.gz --transform 's|^|ledkit-$(VERSION)/|' --sort=name \
	    --owner=0 --group=0 --mtime=@$${SOURCE_DATE_EPOCH:-946684800} \
	    .ci .clang-format .clang-tidy .gitignore Makefile README.md docs fonts formats samples tests tools

# ---- Checking -----------------------------------------------------------------------------------

TESTS := $(UNITS) $(wildcard tests/cli/*_test.sh)
CHOSEN = $(foreach test,$(TESTS),$(if $(findstring $(or $(ONLY),test),$(test)),$(test)))

test: all $(CHOSEN) $(FAILING) ## run the tests (ONLY=WORD: those with WORD in their path)
	tests/run.sh $(BUILD) $(CHOSEN)

test-install: deb dist ## try the package, a clone and the source archive, as users get them
	tests/run.sh $(BUILD) tests/install/install_test.sh

SANITIZED := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

sanitize: | $(AFTER_DEPS) ## run the tests under AddressSanitizer and UndefinedBehaviorSanitizer
	$(MAKE) test BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZED)'

races: | $(AFTER_DEPS) ## run the tests of what uses threads under ThreadSanitizer
	$(MAKE) test BUILD=$(BUILD)/races CFLAGS='-O1 -g -fsanitize=thread' ONLY=threads

coverage: | $(AFTER_DEPS) ## report which lines the tests reach, in build/coverage/index.html
	[ ! -d $(BUILD)/coverage ] || find $(BUILD)/coverage -name '*.gcda' -delete
	$(MAKE) test BUILD=$(BUILD)/coverage CC=gcc CFLAGS='-O0 -g --coverage -fprofile-update=atomic'
	for part in formats fonts tools; do printf '%-8s ' $$part; \
	    gcovr -r . $(BUILD)/coverage/obj/$$part -f $$part/ -s -o $(BUILD)/coverage/$$part.txt | grep lines; done
	gcovr -r . $(BUILD)/coverage/obj -e tests/ --html-details $(BUILD)/coverage/index.html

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
	clang $(LANGUAGE) $(WARNINGS) -Werror -fsyntax-only $<
	clang-tidy --quiet $< -- $(LANGUAGE) $(WARNINGS) >$@ 2>&1 || { cat $@; exit 1; }

lint: $(patsubst %.c,$(BUILD)/lint/%.ok,$(filter %.c,$(C_FILES))) ## check layout, warnings and clang-tidy
	clang-format --dry-run --Werror $(C_FILES)
	LC_ALL=C.UTF-8 shellcheck -x $(SCRIPTS)

format: | $(AFTER_DEPS) ## lay the C code out with clang-format
	clang-format -i $(C_FILES)

BENCHES := $(wildcard tests/bench/*$(ONLY)*_bench.sh)

bench: all $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c)) ## time the tools beside their peers (ONLY=WORD)
	for bench in $(BENCHES); do BUILD=$(abspath $(BUILD)) $$bench || exit; done

clean: ## remove everything built
	rm -rf $(BUILD)

help: ## list these targets
	sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' Makefile | expand -t 14
