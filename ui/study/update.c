#include "study/update.h"

#include "study/playback.h"
#include "study/tour.h"

Update session_update(Session *session, SideWork side, Scene *scene)
{
    TracedRun *run = session_run(session);
    bool was_live = !run->finished, more = traced_collect(run);
    double wait = playback_advance(session);
    tour_advance(session);
    bool ended = was_live && traced_at_end(run);
    if (ended)
        session->tracing = false;
    Moment moment = timeline_moment(&run->timeline);
    questions_ask(session, &moment, side);
    background_reap(session->background);
    scene_update(scene, session, &moment);
    return (Update){.wait = more ? 0 : wait, .ended = ended};
}
