#include "study/playback.h"

#include "base/clock.h"

static void play(Playback *playback, TracedRun *run)
{
    traced_play(run, playback->pace == 0);
    playback->next_step = clock_seconds();
}

void playback_follow(Playback *playback, const Session *session)
{
    if (playback->revision != session->revision)
        playback->tracing = playback->want_worst = false;
    playback->revision = session->revision;
    if (session_run(session)->due)
        play(playback, session_run(session));
}

bool playback_toggle(Playback *playback, Session *session)
{
    if (traced_at_end(session_run(session)) && !session_resume(session)) {
        playback->tracing = false;
        return false;
    }
    playback_follow(playback, session);
    TracedRun *run = session_run(session);
    if (run->playing) {
        traced_pause(run);
    } else {
        playback->tracing = !run->finished || playback->pace;
        play(playback, run);
    }
    return true;
}

bool playback_step(Playback *playback, TracedRun *run, unsigned kinds, int direction)
{
    playback->tracing = direction < 0 || !traced_at_end(run);
    if (!playback->tracing)
        return false;
    if (run->playing || direction < 0)
        traced_pause(run);
    if (direction > 0)
        traced_forward(run, kinds);
    else
        traced_show(run, timeline_find(&run->timeline, run->timeline.shown - 2, -1, kinds) + 1);
    return true;
}

void playback_show(Playback *playback, TracedRun *run, int count)
{
    if (playback->pace || run->seeking)
        traced_pause(run);
    traced_show(run, count);
    playback->tracing = true;
}

void playback_change_pace(Playback *playback, TracedRun *run, int direction)
{
    static const int paces[] = {1, 2, 4, 10, 30, 0};
    int index = 0;
    while (paces[index] != playback->pace)
        index++;
    playback->pace = paces[MAX(0, MIN(index + direction, COUNT_OF(paces) - 1))];
    if (run->playing)
        play(playback, run);
}

void playback_toggle_worst(Playback *playback)
{
    playback->want_worst = playback->tracing || !playback->want_worst;
    playback->tracing = false;
}

double playback_advance(Playback *playback, TracedRun *run)
{
    if (run->finished && !playback->pace)
        run->playing = false;
    if (!run->playing || !playback->pace || run->stopping || run->to_proposal)
        return -1;
    double now = clock_seconds();
    if (now >= playback->next_step && !run->seeking) {
        traced_forward(run, playback_kinds(playback));
        playback->next_step = now + 1.0 / playback->pace;
    }
    return run->seeking ? -1 : MAX(0, playback->next_step - now);
}
