# make            build $(BUILD)/kepscope; installs nothing, and names what is missing
# make run        open the example     } on Debian and Ubuntu these two first
# make test       run the tests        } install the packages that they lack
# make check      the tests under ASan and UBSan, and those with threads under TSan
# make lint       clang-format and clang-tidy on FILES="a.c b.h" or all, and the layers of includes
# make bench      time the solver, the odds and the interface; tests/bench/*.sh list the variables
# make install    under $(DESTDIR)$(PREFIX), from where `make uninstall` removes it
# make deb        a Debian package in $(BUILD)
#
# ONLY="tests/unit/pool% tests/cli/%" chooses the tests of `make test` by make patterns.
# CC, CFLAGS, CPPFLAGS, LDFLAGS, LDLIBS and PKG_CONFIG have their usual meanings.

BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
PKG_CONFIG ?= pkg-config
TOOLCHAIN = CC='$(CC)' FLAGS='$(CPPFLAGS) $(LDFLAGS)' LDLIBS='$(LDLIBS)' PKG_CONFIG='$(PKG_CONFIG)'
libraries = $(shell $(TOOLCHAIN) .ci/libraries $(1))
# Asked once, at its first use, which comes after `packages` has installed what was missing.
INCLUDES = $(eval INCLUDES := $$(call libraries,cflags glpk yaml curses cmocka))$(INCLUDES)
SOURCE_FLAGS = -std=c11 -pthread -D_XOPEN_SOURCE=700 -Isrc -Iui -Itests $(CPPFLAGS) $(INCLUDES) \
    $(WARNINGS)
COMPILE = $(CC) $(SOURCE_FLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<
link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(call libraries,libs $(1)) -lm -pthread $(LDLIBS)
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
ARCHIVES = $(BUILD)/libui.a $(BUILD)/libkepscope.a
EXAMPLES = $(sort $(wildcard data/*.yaml))
THEMES = $(sort $(wildcard themes/*.yaml))

ONLY ?= %
TEST_SOURCES = $(filter $(ONLY),$(wildcard tests/property/*.c tests/unit/*.c))
ALL_SCRIPTS = $(wildcard tests/screen/*_test.sh tests/cli/*_test.sh)
TEST_SCRIPTS = $(filter-out $(EXCEPT),$(filter $(ONLY),$(ALL_SCRIPTS)))
TEST_PROGRAMS = $(TEST_SOURCES:%.c=$(BUILD)/%)
THREAD_TESTS = tests/unit/ring% tests/unit/worker% tests/unit/session% tests/unit/simulate% \
    tests/unit/threads% tests/screen/reading_test.sh tests/screen/monkey_test.sh
# These test scripts and not C, so a sanitizer has nothing to find.
PACKAGING_TESTS = tests/cli/install_test.sh tests/cli/packages_test.sh
FILES ?= $(call below,src ui tests,%.c %.h)

.PHONY: all run test suite check check-address check-thread lint packages clean
.PHONY: bench bench-methods bench-sparse bench-criteria bench-threads bench-odds bench-interface
.PHONY: install uninstall deb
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
	@.ci/tidy $(JOBS) '$(SOURCE_FLAGS)' $(filter %.c,$(FILES))
	@.ci/layers

# One after the other even under -j, as each needs a quiet machine.
bench:
	@$(MAKE) bench-methods
	@$(if $(POOLS),,$(MAKE) bench-sparse)
	@$(MAKE) bench-criteria
	@$(MAKE) bench-threads
	@$(MAKE) bench-odds
	@$(MAKE) bench-interface

bench-methods bench-criteria bench-threads bench-odds bench-interface: bench-%: $(PROGRAM)
	@KEPSCOPE='$(abspath $(PROGRAM))' sh tests/bench/$*.sh

bench-sparse: $(PROGRAM)
	@KEPSCOPE='$(abspath $(PROGRAM))' PROFILE=sparse PAIRS=400 NDDS=20 COUNT=$(or $(COUNT),3) \
	    BASELINES=no sh tests/bench/methods.sh

install: $(PROGRAM)
	@.ci/install add '$(DESTDIR)$(PREFIX)' $(PROGRAM)

uninstall:
	@.ci/install remove '$(DESTDIR)$(PREFIX)'

deb: $(PROGRAM)
	@.ci/deb $(PROGRAM) $(BUILD)

# Everything that is compiled waits for this, so one invocation can install and then build.
packages:
	@$(TOOLCHAIN) .ci/packages \
	    $(if $(filter run test,$(MAKECMDGOALS)),install,check) build \
	    $(if $(filter test suite,$(MAKECMDGOALS)),test) $(filter lint deb,$(MAKECMDGOALS))

clean:
	$(RM) -r $(BUILD)

$(PROGRAM): $(MAIN) $(ARCHIVES)
	$(call link,glpk yaml curses)

$(TEST_PROGRAMS): %: %.o $(SUPPORT) $(ARCHIVES)
	$(call link,glpk yaml curses cmocka)

$(BUILD)/libkepscope.a: $(ENGINE)
$(BUILD)/libui.a: $(UI)
$(ARCHIVES):
	@$(RM) $@
	$(AR) rcs $@ $^

$(BUILD)/%.o: %.c | packages
	@mkdir -p $(@D)
	$(COMPILE)

$(BUILD)/embedded.o: $(BUILD)/embedded.c | packages
	$(COMPILE)

# The folders are listed so that removing a file also renews the tables.
$(BUILD)/embedded.c: .ci/embed $(EXAMPLES) $(THEMES) $(wildcard data/. themes/.)
	@mkdir -p $(@D)
	.ci/embed embedded_pools $(EXAMPLES) >$@
	.ci/embed embedded_themes $(THEMES) >>$@

-include tests/fuzz/fuzz.mk
-include $(patsubst %.o,%.d,$(MAIN) $(ENGINE) $(UI) $(SUPPORT)) $(TEST_PROGRAMS:=.d)
