/* A write replaces a file whole, or leaves it as it was. */
#include "support/reading.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static bool write_string(const char *path, const char *string, Error *error)
{
    Text text = {0};
    text_add(&text, string);
    bool ok = write_file(path, &text, error);
    text_free(&text);
    return ok;
}

static void assert_holds(const char *name, const char *expected)
{
    Text text = file_contents(scratch_path(name));
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
}

static void a_failed_write_leaves_the_old_file_and_no_other(void **state)
{
    (void)state;
    Error error;
    struct rlimit usual;
    scratch_clear();
    const char *path = scratch_file("full", "old");
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){.rlim_cur = 8, .rlim_max = usual.rlim_max});
    bool ok = write_string(path, "more than the disk has room for", &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_false(ok);
    assert_contains(error.message, "full: cannot write it (File too large)");
    assert_holds("full", "old");
    assert_int_equal(scratch_clear(), 1);
    assert_false(write_string(scratch_path("absent/file"), "new", &error));
    assert_contains(error.message, "No such file");
}

static void permissions_and_links_are_kept(void **state)
{
    (void)state;
    Error error;
    struct stat status;
    assert_int_equal(chmod(scratch_file("target", "old"), 0640), 0);
    assert_int_equal(symlink("target", scratch_path("link")), 0);
    assert_true(write_string(scratch_path("link"), "new", &error));
    assert_holds("target", "new");
    assert_int_equal(stat(scratch_path("target"), &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);

    assert_int_equal(symlink("unborn", scratch_path("dangling")), 0);
    assert_true(write_string(scratch_path("dangling"), "new", &error));
    assert_holds("unborn", "new");
    assert_int_equal(symlink("loop", scratch_path("loop")), 0);
    assert_false(write_string(scratch_path("loop"), "new", &error));
}

static void a_pipe_is_written_through(void **state)
{
    (void)state;
    Error error;
    char received[8] = "";
    const char *path = scratch_path("pipe");
    assert_int_equal(mkfifo(path, 0600), 0);
    int end = open(path, O_RDONLY | O_NONBLOCK);
    assert_true(write_string(path, "new", &error));
    assert_int_equal(read(end, received, sizeof received), 3);
    assert_string_equal(received, "new");
    close(end);
}

static void redirected_output_is_appended_to(void **state)
{
    (void)state;
    Error error;
    int usual = dup(STDOUT_FILENO), log = open(scratch_file("log", "old "), O_WRONLY | O_APPEND);
    dup2(log, STDOUT_FILENO);
    bool ok = write_string("/dev/stdout", "new", &error);
    dup2(usual, STDOUT_FILENO);
    close(usual);
    close(log);
    assert_true(ok);
    assert_holds("log", "old new");
}

static void saving_replaces_only_a_study(void **state)
{
    (void)state;
    static const char *const others[] = {"from,to\n1,2\n", "{\"kepscope\": 1, \"plan\": []}",
                                         "text: bold\n", "\x1f\x8b"};
    Error error;
    Study study = study_from("pairs: [1]\narcs: {}");
    for (int i = 0; i < COUNT_OF(others); i++) {
        assert_false(write_study_file(scratch_file("other.yaml", others[i]), &study, &error));
        assert_contains(error.message, "is not a kepscope study");
        assert_holds("other.yaml", others[i]);
    }
    const char *path = scratch_file("study.yaml", "# mine\npairs: [2]\narcs: {}");
    assert_true(write_study_file(path, &study, &error));
    assert_reading(&(Reading){.path = path, .outline = "1 /"});
    study_free(&study);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_write_leaves_the_old_file_and_no_other),
        cmocka_unit_test(permissions_and_links_are_kept),
        cmocka_unit_test(a_pipe_is_written_through),
        cmocka_unit_test(redirected_output_is_appended_to),
        cmocka_unit_test(saving_replaces_only_a_study),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
