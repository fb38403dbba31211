/* A write replaces a file whole, or leaves it as it was, and opens it to nobody new. */
#include "support/reading.h"

#include "io/access.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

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
    static const char *const others[] = {"from,to\n1,2\n",
                                         "{\"kepscope\": 1, \"plan\": []}",
                                         "text: bold\n",
                                         "settings: {tabs: 4}\n",
                                         "trip:\n  plan: [Oslo]\n",
                                         "kepscope: 1.0.0\n",
                                         "pairs: [socks]\nshoes: 2\n",
                                         "\x1f\x8b"};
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
    assert_true(
        write_study_file(scratch_file("broken.yaml", "kepscope: 1\npairs: ["), &study, &error));
    study_free(&study);
}

/* Stands in for the system's, to see what is synced and what "synced" holds by then. */
static bool watches_syncs;
static Text syncs;

int fsync(int fd)
{
    struct stat status;
    if (watches_syncs && fstat(fd, &status) == 0) {
        Text now = file_contents(scratch_path("synced"));
        text_printf(&syncs, "%s:%s ", S_ISDIR(status.st_mode) ? "folder" : "file", now.items);
        text_free(&now);
    }
    return 0;
}

static void the_file_is_synced_before_its_rename_and_the_folder_after(void **state)
{
    (void)state;
    Error error;
    watches_syncs = true;
    assert_true(write_string(scratch_file("synced", "old"), "new", &error));
    watches_syncs = false;
    assert_string_equal(text_string(&syncs), "file:old folder:new ");
    text_free(&syncs);
}

static int mode_after_writing(const char *name)
{
    Error error;
    struct stat status;
    assert_true(write_string(scratch_path(name), "new", &error));
    assert_int_equal(stat(scratch_path(name), &status), 0);
    return (int)(status.st_mode & 0777);
}

static void outputs_are_private_until_the_input_is_forgotten(void **state)
{
    (void)state;
    umask(022);
    assert_int_equal(chmod(scratch_file("input", "patients"), 0600), 0);
    access_follow(scratch_path("input"));
    assert_int_equal(mode_after_writing("first"), 0600);
    access_forget();
    assert_int_equal(mode_after_writing("second"), 0644);
}

#ifdef __linux__
/* As the kernel stores user::rw- user:4660:r-- group::--- mask::r-- other::--- */
static const char acl[] = "\2\0\0\0"
                          "\1\0\6\0\377\377\377\377"
                          "\2\0\4\0\x34\x12\0\0"
                          "\4\0\0\0\377\377\377\377"
                          "\20\0\4\0\377\377\377\377"
                          "\40\0\0\0\377\377\377\377";

static void an_acl_is_kept_and_none_is_gained(void **state)
{
    (void)state;
    static const char own[] = "system.posix_acl_access", usual[] = "system.posix_acl_default";
    char kept[2 * sizeof acl];
    if (setxattr(scratch_file("shared", "old"), own, acl, sizeof acl - 1, 0) != 0) {
        assert_int_equal(errno, ENOTSUP);
        skip();
    }
    assert_int_equal(mode_after_writing("shared"), 0640);
    assert_int_equal(getxattr(scratch_path("shared"), own, kept, sizeof kept), sizeof acl - 1);
    assert_memory_equal(kept, acl, sizeof acl - 1);

    assert_int_equal(chmod(scratch_file("plain", "old"), 0640), 0);
    assert_int_equal(setxattr(scratch_path("."), usual, acl, sizeof acl - 1, 0), 0);
    assert_int_equal(mode_after_writing("plain"), 0640);
    assert_int_equal(removexattr(scratch_path("."), usual), 0);
    assert_int_equal(getxattr(scratch_path("plain"), own, kept, sizeof kept), -1);
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_write_leaves_the_old_file_and_no_other),
        cmocka_unit_test(permissions_and_links_are_kept),
        cmocka_unit_test(a_pipe_is_written_through),
        cmocka_unit_test(redirected_output_is_appended_to),
        cmocka_unit_test(saving_replaces_only_a_study),
        cmocka_unit_test(the_file_is_synced_before_its_rename_and_the_folder_after),
        cmocka_unit_test(outputs_are_private_until_the_input_is_forgotten),
#ifdef __linux__
        cmocka_unit_test(an_acl_is_kept_and_none_is_gained),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
