# make fuzz       run each reader's libFuzzer target under ASan and UBSan; needs clang,
#                 expat and libzip
#
# FUZZ="csv plan" chooses targets, and FUZZ_SECONDS the time for each. A target keeps its corpus in
# $(BUILD)/fuzz/NAME.corpus, and leaves an input that fails as $(BUILD)/fuzz/NAME-crash-*.

FUZZ_TARGETS = yaml nr-pairs preflib preflib-old bracket input counted-arcs uk-json uk-yaml \
    csv matrix people uk-xml sheet any plan vertices dat ndds
FUZZ ?= $(FUZZ_TARGETS)
FUZZ_SECONDS ?= 120
FUZZ_CC ?= clang
FUZZ_FLAGS = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_BUILD = $(BUILD)/fuzz
FUZZ_OBJECTS = $(patsubst %.c,$(FUZZ_BUILD)/%.o,tests/fuzz/readers.c tests/support/files.c \
    tests/support/zipping.c $(call below,src/base src/model src/io,%.c) src/trace/event.c)

.PHONY: fuzz $(FUZZ_TARGETS:%=fuzz-%)

fuzz: $(FUZZ:%=fuzz-%)

$(FUZZ_TARGETS:%=fuzz-%): fuzz-%: $(FUZZ_BUILD)/%
	@mkdir -p $<.corpus
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=8192 -timeout=10 -verbosity=0 -print_final_stats=1 \
	    -dict=tests/fuzz/words.dict -artifact_prefix=$<- $<.corpus tests/samples

$(FUZZ_TARGETS:%=$(FUZZ_BUILD)/%): $(FUZZ_OBJECTS)
	$(FUZZ_CC) $(FUZZ_FLAGS) -fsanitize=fuzzer -o $@ $^ $(call libraries,libs yaml expat zip) -lm

$(FUZZ_OBJECTS): $(FUZZ_BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(FUZZ_CC) $(SOURCE_FLAGS) $(call with,expat zip) $(FUZZ_FLAGS) -fsanitize=fuzzer-no-link \
	    -MMD -MP -c -o $@ $<

-include $(FUZZ_OBJECTS:.o=.d)
