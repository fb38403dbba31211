#include "support/studying.h"

#include "study/origin.h"
#include "study/rounds.h"

#include <fcntl.h>
#include <poll.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <unistd.h>

#include <cmocka.h>

/* Only turns a hang into a failure. */
enum { PATIENCE_MILLISECONDS = 90000 };

static int wake[2];
Background background;
Workspace work;
Demand demand = {.solver = true};
Error error;

static void wait_for_news(void)
{
    char bytes[256];
    assert_int_equal(
        poll(&(struct pollfd){.fd = wake[0], .events = POLLIN}, 1, PATIENCE_MILLISECONDS), 1);
    while (read(wake[0], bytes, sizeof bytes) > 0)
        continue;
}

void update_once(void)
{
    workspace_update(&work, demand);
}

bool save(const char *path)
{
    Text notice = {0};
    bool ok = session_save(&work.session, path, &notice, &error);
    text_free(&notice);
    return ok;
}

bool accept_shown(void)
{
    update_once();
    return round_accept(&work.session, &work.scene, &error);
}

void update_until(bool (*holds)(void))
{
    for (;;) {
        Update update = workspace_update(&work, demand);
        if (holds())
            return;
        if (update.wait < 0)
            wait_for_news();
    }
}

static bool has_result(void)
{
    return work.scene.result && !work.scene.unproved;
}

const Result *await_result(void)
{
    update_until(has_result);
    return work.scene.result;
}

void open_study(const char *path)
{
    Study study;
    ReadReport report;
    assert_true(origin_read(path, NULL, &study, &report, &error));
    workspace_open(&work, &background, &study, &report, origin_file(path, &study),
                   fingerprint_of_file(path));
}

bool pin(const char *name, bool pinned)
{
    Element element;
    assert_true(element_parse(session_pool(&work.session), name, &element, &error));
    Subject subject =
        element.is_arc ? subject_arc((Arc){element.at, element.to}) : subject_vertex(element.at);
    return pinned ? round_record(&work.session, FACT_FAILED, subject, NULL, &error)
                  : round_unpin(&work.session, subject, &error);
}

void open_figure_with_pins(void)
{
    open_study(NULL);
    assert_true(pin("2", true));
    assert_true(pin("5:6", true));
}

int close_study(void **state)
{
    (void)state;
    demand = (Demand){.solver = true};
    workspace_close(&work);
    while (!background_reap(&background))
        wait_for_news();
    return 0;
}

int open_background(void **state)
{
    (void)state;
    if (pipe(wake) != 0 || fcntl(wake[0], F_SETFL, O_NONBLOCK) != 0 ||
        fcntl(wake[1], F_SETFL, O_NONBLOCK) != 0)
        return 1;
    background.wake = wake[1];
    return 0;
}
