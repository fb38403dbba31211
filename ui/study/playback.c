#include "study/playback.h"

#include "base/clock.h"

bool playback_toggle(Session *session)
{
    if (traced_at_end(session_run(session)) && !session_resume(session)) {
        session->tracing = false;
        return false;
    }
    TracedRun *run = session_run(session);
    if (run->playing) {
        traced_pause(run);
    } else {
        session->tracing = !run->finished || session->playback.pace;
        session_play(session);
    }
    return true;
}

bool playback_step(Session *session, unsigned kinds, int direction)
{
    TracedRun *run = session_run(session);
    session->tracing = direction < 0 || !traced_at_end(run);
    if (!session->tracing)
        return false;
    if (run->playing || direction < 0)
        traced_pause(run);
    if (direction > 0)
        traced_forward(run, kinds);
    else
        traced_show(run, timeline_find(&run->timeline, run->timeline.shown - 2, -1, kinds) + 1);
    return true;
}

void playback_show(Session *session, int count)
{
    TracedRun *run = session_run(session);
    if (session->playback.pace || run->seeking)
        traced_pause(run);
    traced_show(run, count);
    session->tracing = true;
}

void playback_change_pace(Session *session, int direction)
{
    static const int paces[] = {1, 2, 4, 10, 30, 0};
    int index = 0;
    while (paces[index] != session->playback.pace)
        index++;
    session->playback.pace = paces[MAX(0, MIN(index + direction, COUNT_OF(paces) - 1))];
    if (session_run(session)->playing)
        session_play(session);
}

bool playback_cancel(Session *session)
{
    TracedRun *run = session_run(session);
    if (session->worst.worker)
        worker_cancel(session->worst.worker);
    else if (run->worker && (run->playing || run->seeking || run->timeline.shown))
        traced_cancel(run);
    else
        return false;
    return true;
}

double playback_advance(Session *session)
{
    TracedRun *run = session_run(session);
    Playback *playback = &session->playback;
    if (run->finished && !playback->pace)
        run->playing = false;
    if (!run->playing || !playback->pace || run->stopping)
        return -1;
    double now = clock_seconds();
    if (now >= playback->next_step && !run->seeking) {
        traced_forward(run, playback_kinds(session));
        playback->next_step = now + 1.0 / playback->pace;
    }
    return run->seeking ? -1 : MAX(0, playback->next_step - now);
}
