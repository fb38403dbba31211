#include "model/diary.h"

Diary diary_open(const Study *study)
{
    const Pool *source = study_source(study);
    Diary diary = {.pool = *source, .log = &study->log};
    diary.pool.vertices.items = NEW(Vertex, pool_size(source));
    COPY(diary.pool.vertices.items, source->vertices.items, pool_size(source));
    return diary;
}

static void mark_bridges(Diary *diary)
{
    for (int i = 0; i < diary->fact_count; i++) {
        const Exchange *exchange = &diary->facts[i].exchange;
        if (diary->facts[i].kind == FACT_DONE && exchange->chain) {
            Vertex *last = &diary->pool.vertices.items[exchange->vertices[exchange->size - 1]];
            last->ndd = last->bridge = true;
        }
    }
}

static bool go_together(const Fact *a, const Fact *b)
{
    return a->kind == b->kind && a->kind != FACT_UPDATED && a->rounds == b->rounds &&
           strcmp(a->date, b->date) == 0 && notes_equal(a->note, b->note);
}

bool diary_next(Diary *diary)
{
    const Logbook *log = diary->log;
    int left = log->facts.count - diary->facts_read;
    mark_bridges(diary);
    diary->round = NULL;
    diary->facts = left ? &log->facts.items[diary->facts_read] : NULL;
    diary->fact_count = 0;
    if (diary->facts && diary->facts->rounds <= diary->rounds_read) {
        do
            diary->fact_count++;
        while (diary->fact_count < left &&
               go_together(diary->facts, &diary->facts[diary->fact_count]));
        diary->facts_read += diary->fact_count;
        diary->stamp = (Stamp){diary->facts->date, diary->facts->note};
    } else if (diary->rounds_read < log->rounds.count) {
        diary->round = &log->rounds.items[diary->rounds_read++];
        diary->stamp = (Stamp){diary->round->date, diary->round->note};
    }
    return diary->round || diary->fact_count;
}

void diary_close(Diary *diary)
{
    free(diary->pool.vertices.items);
}
