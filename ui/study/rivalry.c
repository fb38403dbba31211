#include "study/rivalry.h"

void rivalry_advance(Rivalry *rivalry, Background *background, const Request *request, bool watched)
{
    if (!inquiry_is_asked(&rivalry->inquiry, request))
        rivalry_free(rivalry, background);
    Worker *worker = inquiry_watch(&rivalry->inquiry, background,
                                   (Job){.request = *request, .compare = true}, watched);
    if (worker && worker_tradeoff(worker, &rivalry->so_far))
        rivalry->so_far.status = STATUS_INTERRUPTED;
}

const Tradeoff *rivalry_tradeoff(const Rivalry *rivalry)
{
    if (rivalry->inquiry.worker)
        return rivalry->so_far.wanted ? &rivalry->so_far : NULL;
    return rivalry->inquiry.reply.ok ? &rivalry->inquiry.reply.tradeoff : NULL;
}

void rivalry_free(Rivalry *rivalry, Background *background)
{
    inquiry_drop(&rivalry->inquiry, background);
    tradeoff_free(&rivalry->so_far);
}
