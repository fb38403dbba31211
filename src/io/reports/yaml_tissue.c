#include "io/reports/yaml_tissue.h"

#include "io/text/quote.h"

/* `heading` goes before the first entry of its list, and is then cleared. */
static void add_entry(Text *out, const char **heading, const char *id, const char *key,
                      const Tissue *tissue)
{
    if (tissue_is_empty(tissue))
        return;
    text_printf(out, "%s    - {id: ", *heading);
    *heading = "";
    quote_string(out, id);
    if (tissue->antigens.count) {
        text_printf(out, ", %s: ", key);
        tissue_format_antigens(tissue, out);
    }
    if (tissue->accepted) {
        text_add(out, ", accepts: ");
        tissue_format_accepted(tissue, out);
    }
    text_add(out, "}\n");
}

void yaml_add_tissue(Text *out, const Pool *pool)
{
    const char *donors = "  donors:\n", *patients = "  patients:\n";
    text_add(out, pool_has_tissue(pool) ? "tissue:\n" : "");
    for (int d = 0; d < pool->donors.count; d++)
        add_entry(out, &donors, pool->donors.items[d].id, "hla", pool_donor_tissue(pool, d));
    for (int v = 0; v < pool_size(pool); v++)
        add_entry(out, &patients, pool_id(pool, v), "unacceptable", pool_patient_tissue(pool, v));
}
