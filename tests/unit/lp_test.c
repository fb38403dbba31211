/* What becomes of a GLPK that fails, cannot start, or has no thread-local storage. The last two are
 * played by standing in for two functions of the shared library. */
#define _GNU_SOURCE /* for RTLD_NEXT */
#include "support/reading.h"

#include "base/guard.h"
#include "lp/lp.h"

#include <dlfcn.h>
#include <pthread.h>

static bool lacks_tls;
static int start_fault;

const char *glp_config(const char *option);
int glp_init_env(void);

const char *glp_config(const char *option)
{
    return lacks_tls && strcmp(option, "TLS") == 0 ? NULL : "yes";
}

int glp_init_env(void)
{
    int (*real)(void);
    *(void **)&real = dlsym(RTLD_NEXT, "glp_init_env");
    return start_fault ? start_fault : real();
}

typedef struct {
    Run run;
    Lp *lp;
    int column; /* to bound; only 0 is there */
    bool solved;
    Error error;
} Trial;

static bool maximise(void *context, Error *error)
{
    Trial *trial = context;
    (void)error;
    trial->lp = lp_new(&trial->run);
    lp_add_column(trial->lp, 2, 0, 1, NULL);
    lp_bound_column(trial->lp, trial->column, 0, 3);
    return lp_solve(trial->lp, -INFINITY) == ANSWER_FOUND && lp_objective(trial->lp) == 6;
}

static void *try_glpk(void *context)
{
    Trial *trial = context;
    trial->run = run_begin(NULL, 0, 1);
    lp_open();
    trial->solved = guard_run(maximise, trial, &trial->error);
    if (trial->solved)
        lp_free(trial->lp);
    lp_close();
    return NULL;
}

static Trial on_another_thread(void)
{
    Trial trial = {0};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, try_glpk, &trial), 0);
    pthread_join(thread, NULL);
    return trial;
}

static void an_error_keeps_the_words_of_glpk(void **state)
{
    (void)state;
    /* Static, as what abandoned work had allocated is not reclaimed. */
    static Trial trials[] = {{.column = 6}, {.column = 7}};
    try_glpk(&trials[0]);
    assert_false(trials[0].solved);
    assert_contains(trials[0].error.message, "GLPK failed (glp_set_col_bnds: j = 7; column number");
    assert_null(strstr(trials[0].error.message, "memory"));
    assert_null(strchr(trials[0].error.message, '\n'));
    try_glpk(&trials[1]);
    assert_contains(trials[1].error.message, "GLPK failed (glp_set_col_bnds: j = 8;");
}

static void a_failed_start_is_an_error(void **state)
{
    (void)state;
    start_fault = 2;
    Trial hungry = on_another_thread();
    start_fault = 3;
    Trial foreign = on_another_thread();
    start_fault = 0;
    assert_contains(hungry.error.message, "cannot start for lack of memory");
    assert_contains(foreign.error.message, "not built for this kind of machine");
    assert_true(on_another_thread().solved);
}

static void a_shared_environment_serves_one_thread_at_a_time(void **state)
{
    (void)state;
    lp_open();
    assert_true(on_another_thread().solved);
    lp_close();

    lacks_tls = true;
    lp_open();
    for (int attempt = 0; attempt < 2; attempt++)
        assert_contains(on_another_thread().error.message, "without thread-local storage");
    lp_close();
    assert_true(on_another_thread().solved);
    assert_true(on_another_thread().solved);
    lacks_tls = false;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_error_keeps_the_words_of_glpk),
        cmocka_unit_test(a_failed_start_is_an_error),
        cmocka_unit_test(a_shared_environment_serves_one_thread_at_a_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
