#include "model/study.h"

void study_free(Study *study)
{
    free(study->name);
    pool_free(&study->pool);
    matching_free(&study->plan);
    scenario_free(&study->pins);
    *study = (Study){0};
}
