# make            build $(BUILD)/kepscope; installs nothing, and names what is missing
# make run        open the example     } on Debian and Ubuntu these two first
# make test       run the tests        } install the packages that they lack
# make check      the tests under ASan and UBSan, and those with threads under TSan
# make lint       clang-format and clang-tidy on FILES="a.c b.h" or all, and the layers of includes
# make bench      time the solver, the odds and the interface; tests/bench/*.sh list the variables
# make install    the program and the library under $(DESTDIR)$(PREFIX); `make uninstall` undoes it
# make deb        a Debian package in $(BUILD)
#
# ONLY="tests/unit/pool% tests/cli/%" chooses the tests of `make test` by make patterns.
# OPTIONAL= leaves out expat and libzip, which read XML and workbooks and are used where found.
# CC, CFLAGS, CPPFLAGS, LDFLAGS, LDLIBS and PKG_CONFIG have their usual meanings.

BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
PKG_CONFIG ?= pkg-config
TOOLCHAIN = CC='$(CC)' FLAGS='$(CPPFLAGS) $(LDFLAGS)' LDLIBS='$(LDLIBS)' PKG_CONFIG='$(PKG_CONFIG)'
libraries = $(shell $(TOOLCHAIN) .ci/libraries $(1))
# Asked once, at its first use, which comes after `packages` has installed what was missing.
INCLUDES = $(eval INCLUDES := $$(call libraries,cflags glpk yaml curses cmocka $(OPTIONAL)))$(INCLUDES)
SOURCE_FLAGS = -std=c11 -pthread -D_XOPEN_SOURCE=700 -Isrc -Iui -Itests $(CPPFLAGS) $(INCLUDES) \
    $(WARNINGS)
COMPILE = $(CC) $(SOURCE_FLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<
link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(call libraries,libs $(1) $(FOUND)) -lm -pthread $(LDLIBS)
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
MAKEFLAGS += --no-print-directory

# $(call below,FOLDERS,PATTERNS): the files that match, at any depth.
below = $(sort $(foreach entry,$(wildcard $(1:=/*)),$(filter $(2),$(entry)) $(call below,$(entry),$(2))))
objects = $(patsubst %.c,$(BUILD)/%.o,$(call below,$(1),%.c))
PROGRAM = $(BUILD)/kepscope
MAIN = $(BUILD)/ui/main.o
ENGINE = $(call objects,src)
UI = $(filter-out $(MAIN),$(call objects,ui)) $(BUILD)/embedded.o
SUPPORT = $(call objects,tests/support)
LIBRARY = $(BUILD)/libkepscope.a
ARCHIVES = $(BUILD)/libui.a $(LIBRARY)
EXAMPLES = $(sort $(wildcard data/*.yaml))
THEMES = $(sort $(wildcard themes/*.yaml))

# libkepscope.a needs no optional library, as its build of these sources refuses the files. Our
# programs put a second build before it, which uses the libraries that FOUND names.
OPTIONAL_SOURCES = src/io/text/xml.c src/io/text/archive.c
OPTIONAL ?= expat zip
OPTIONAL_OBJECTS = $(OPTIONAL_SOURCES:src/io/text/%.c=$(BUILD)/optional/%.o)
FOUND = $(shell cat $(BUILD)/optional/found 2>/dev/null)
with = $(if $(filter expat,$(1)),-DWITH_EXPAT) $(if $(filter zip,$(1)),-DWITH_ZIP)

ONLY ?= %
TEST_SOURCES = $(filter $(ONLY),$(wildcard tests/property/*.c tests/unit/*.c))
ALL_SCRIPTS = $(wildcard tests/screen/*_test.sh tests/cli/*_test.sh)
TEST_SCRIPTS = $(filter-out $(EXCEPT),$(filter $(ONLY),$(ALL_SCRIPTS)))
TEST_PROGRAMS = $(TEST_SOURCES:%.c=$(BUILD)/%)
THREAD_TESTS = tests/unit/ring% tests/unit/worker% tests/unit/session% tests/unit/simulate% \
    tests/unit/threads% tests/screen/reading_test.sh tests/screen/monkey_test.sh
# These test scripts and not C, so a sanitizer has nothing to find.
PACKAGING_TESTS = tests/cli/install_test.sh tests/cli/packages_test.sh tests/cli/optional_test.sh
FILES ?= $(call below,src ui tests,%.c %.h)

.PHONY: all run test suite check check-address check-thread lint packages clean
.PHONY: bench bench-methods bench-sparse bench-criteria bench-threads bench-odds bench-interface
.PHONY: bench-advice bench-gains bench-questions bench-switches install uninstall deb
.DELETE_ON_ERROR:

all: $(PROGRAM)

run: $(PROGRAM)
	$(PROGRAM)

# `suite` is `test` without the licence to install.
test suite: $(PROGRAM) $(TEST_PROGRAMS)
	@KEPSCOPE='$(abspath $(PROGRAM))' tests/run.sh $(JOBS) $(TEST_PROGRAMS) $(TEST_SCRIPTS)

check:
	@$(MAKE) check-address
	@$(MAKE) check-thread

# -g1 keeps the line numbers of a report, and compiles in half the time of -g.
check-address:
	@$(MAKE) suite BUILD=$(BUILD)/address EXCEPT='$(PACKAGING_TESTS)' \
	    CFLAGS='-O1 -g1 -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all'

check-thread:
	@$(MAKE) suite BUILD=$(BUILD)/thread CFLAGS='-O1 -g1 -fsanitize=thread' ONLY='$(THREAD_TESTS)'

lint: | packages
	@clang-format --dry-run --Werror $(FILES)
	@.ci/tidy $(JOBS) '$(SOURCE_FLAGS) $(call with,$(call libraries,found $(OPTIONAL)))' \
	    $(filter %.c,$(FILES))
	@.ci/layers

# One after the other even under -j, as each needs a quiet machine.
bench:
	@$(MAKE) bench-methods
	@$(if $(POOLS),,$(MAKE) bench-sparse)
	@$(MAKE) bench-criteria
	@$(MAKE) bench-questions
	@$(MAKE) bench-threads
	@$(MAKE) bench-odds
	@$(MAKE) bench-advice
	@$(MAKE) bench-interface

bench-methods bench-criteria bench-threads bench-odds bench-advice bench-gains bench-interface \
    bench-questions bench-switches: bench-%: $(PROGRAM)
	@KEPSCOPE='$(abspath $(PROGRAM))' sh tests/bench/$*.sh

bench-sparse: $(PROGRAM)
	@KEPSCOPE='$(abspath $(PROGRAM))' PROFILE=sparse PAIRS=400 NDDS=20 COUNT=$(or $(COUNT),3) \
	    BASELINES=no sh tests/bench/methods.sh

install: $(PROGRAM) $(LIBRARY)
	@.ci/install add '$(DESTDIR)' '$(PREFIX)' $(PROGRAM) $(LIBRARY)

uninstall:
	@.ci/install remove '$(DESTDIR)' '$(PREFIX)'

deb: $(PROGRAM) $(LIBRARY)
	@.ci/deb $(PROGRAM) $(LIBRARY) $(BUILD)

# Everything that is compiled waits for this, so one invocation can install and then build.
packages:
	@$(TOOLCHAIN) .ci/packages \
	    $(if $(filter run test,$(MAKECMDGOALS)),install,check) build \
	    $(if $(filter run test,$(MAKECMDGOALS)),$(OPTIONAL)) \
	    $(if $(filter test suite,$(MAKECMDGOALS)),test) $(filter lint deb,$(MAKECMDGOALS))

clean:
	$(RM) -r $(BUILD)

$(PROGRAM): $(MAIN) $(OPTIONAL_OBJECTS) $(ARCHIVES)
	$(call link,glpk yaml curses)

$(TEST_PROGRAMS): %: %.o $(SUPPORT) $(OPTIONAL_OBJECTS) $(ARCHIVES)
	$(call link,glpk yaml curses cmocka)

$(LIBRARY): $(ENGINE)
$(BUILD)/libui.a: $(UI)
$(ARCHIVES):
	@$(RM) $@
	$(AR) rcs $@ $^

$(BUILD)/%.o: %.c | packages
	@mkdir -p $(@D)
	$(COMPILE)

$(OPTIONAL_OBJECTS): $(BUILD)/optional/%.o: src/io/text/%.c $(BUILD)/optional/found
	$(COMPILE) $(call with,$(FOUND))

# Written only when the answer changes, so that installing a library renews what uses it.
$(BUILD)/optional/found: packages
	@mkdir -p $(@D)
	@found=$$($(TOOLCHAIN) .ci/libraries found $(OPTIONAL)); \
	[ -e $@ ] && [ "$$found" = "$$(cat $@)" ] && exit; \
	echo "$$found" >$@; \
	[ "$$found" = '$(strip $(OPTIONAL))' ] || \
	    echo 'Workbooks need expat and libzip (libexpat1-dev, libzip-dev); building without them.' >&2

$(BUILD)/embedded.o: $(BUILD)/embedded.c | packages
	$(COMPILE)

# The folders are listed so that removing a file also renews the tables.
$(BUILD)/embedded.c: .ci/embed $(EXAMPLES) $(THEMES) $(wildcard data/. themes/.)
	@mkdir -p $(@D)
	.ci/embed embedded_pools $(EXAMPLES) >$@
	.ci/embed embedded_themes $(THEMES) >>$@

-include tests/fuzz/fuzz.mk
-include $(patsubst %.o,%.d,$(MAIN) $(ENGINE) $(UI) $(SUPPORT) $(OPTIONAL_OBJECTS)) \
    $(TEST_PROGRAMS:=.d)
