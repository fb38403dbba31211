BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
ALL_CFLAGS = -std=c11 -pthread -D_XOPEN_SOURCE=700 -Isrc -Iui -Itests $(WARNINGS) $(CFLAGS)
LIBS = -lglpk -lyaml -lm -pthread

ENGINE = $(patsubst %.c,$(BUILD)/%.o,$(wildcard src/*/*.c))
UI = $(patsubst %.c,$(BUILD)/%.o,$(wildcard ui/*.c ui/*/*.c))
SUPPORT = $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
TESTS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c tests/property/*.c))

$(BUILD)/kepscope: $(UI) $(BUILD)/libkepscope.a
	$(CC) $(CFLAGS) -o $@ $^ $(LIBS) -lncursesw

$(BUILD)/libkepscope.a: $(ENGINE)
	$(RM) $@
	$(AR) rcs $@ $^

$(TESTS): %: %.o $(SUPPORT) $(BUILD)/libkepscope.a
	$(CC) $(CFLAGS) -o $@ $^ $(LIBS) -lcmocka

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

-include $(ENGINE:.o=.d) $(UI:.o=.d) $(SUPPORT:.o=.d) $(TESTS:=.d)
