/* The diagram's geometry, the cursor's reach and text by display width. */
#include "base/random.h"
#include "io/read.h"
#include "widgets/drawing.h"
#include "widgets/editor.h"
#include "widgets/window.h"

#include <locale.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

static const Point steps[HEADING_COUNT] = {
    [EAST] = {1, 0}, [SOUTH] = {0, 1}, [WEST] = {-1, 0}, [NORTH] = {0, -1}};

static Drawing draw_pool(const Pool *pool, Point room, int *widths)
{
    for (int v = 0; v < pool_size(pool); v++)
        widths[v] = draw_width(pool_id(pool, v)) + 2;
    return drawing_make(pool, widths, room);
}

static void check_path(const Drawing *drawing, const Pool *pool, int number)
{
    const Path *path = &drawing->paths[number];
    Arc arc = pool->arcs.items[number];
    for (int i = 0; i < path->count; i++) {
        PathCell cell = path->items[i];
        Point before = {cell.place.x - steps[cell.in].x, cell.place.y - steps[cell.in].y};
        Point after = {cell.place.x + steps[cell.out].x, cell.place.y + steps[cell.out].y};
        if (i == 0)
            assert_true(rect_has(drawing->labels[arc.from], before.x, before.y));
        if (i + 1 == path->count)
            assert_true(rect_has(drawing->labels[arc.to], after.x, after.y));
        else
            assert_memory_equal(&after, &path->items[i + 1].place, sizeof after);
        for (int v = 0; v < pool_size(pool); v++)
            assert_false(rect_has(drawing->labels[v], cell.place.x, cell.place.y));
    }
}

static int count_crossings(const Path *a, const Path *b)
{
    int crossings = 0;
    for (int i = 0; i < a->count; i++)
        for (int j = 0; j < b->count; j++) {
            PathCell p = a->items[i], q = b->items[j];
            if (p.place.x != q.place.x || p.place.y != q.place.y)
                continue;
            assert_true(p.in == p.out && q.in == q.out && p.in % 2 != q.in % 2);
            assert_true(i + 1 < a->count && j + 1 < b->count);
            crossings++;
        }
    return crossings;
}

/* Returns the crossings. */
static int check_drawing(const Drawing *drawing, const Pool *pool)
{
    int crossings = 0;
    for (int v = 0; v < pool_size(pool); v++)
        for (int w = 0; w < v; w++) {
            Rect a = drawing->labels[v], b = drawing->labels[w];
            assert_true(a.y != b.y || a.x > b.x + b.width || b.x > a.x + a.width);
        }
    for (int i = 0; i < pool->arcs.count; i++) {
        check_path(drawing, pool, i);
        for (int j = 0; j < i; j++)
            crossings += count_crossings(&drawing->paths[i], &drawing->paths[j]);
    }
    return crossings;
}

static void the_example_fits_the_smallest_screen_without_a_crossing(void **state)
{
    (void)state;
    Study study;
    ReadReport report;
    Error error;
    int widths[DRAWING_VERTICES];
    Rect room = {.width = 39, .height = 11};
    assert_true(read_study("data/example.yaml", NULL, &study, &report, &error));
    Drawing drawing = draw_pool(&study.pool, (Point){room.width, room.height}, widths);
    assert_int_equal(check_drawing(&drawing, &study.pool), 0);
    for (int i = 0; i < study.pool.arcs.count; i++)
        assert_true(drawing.paths[i].count >= 2);
    for (int v = 0; v < pool_size(&study.pool); v++)
        assert_true(rect_has(room, drawing.labels[v].x + widths[v], drawing.labels[v].y));
    drawing_free(&drawing);
    read_report_free(&report);
    study_free(&study);
}

static void labels_and_arrows_never_overlap(void **state)
{
    (void)state;
    Random random = {.state = 1};
    for (int round = 0; round < 40; round++) {
        Pool pool = {0};
        Error error;
        int count = 1 + random_below(&random, DRAWING_VERTICES), widths[DRAWING_VERTICES];
        for (int v = 0; v < count; v++) {
            char id[32];
            snprintf(id, sizeof id, "%0*d", 1 + random_below(&random, 9), v);
            pool_add_vertex(&pool, id, false, &error);
        }
        for (int i = random_below(&random, DRAWING_ARCS); i >= 0; i--)
            pool_add_arc(&pool, random_below(&random, count), random_below(&random, count), &error);
        pool_finish(&pool);
        Drawing drawing = draw_pool(
            &pool, (Point){1 + random_below(&random, 120), random_below(&random, 40)}, widths);
        check_drawing(&drawing, &pool);
        drawing_free(&drawing);
        pool_free(&pool);
    }
}

static void text_is_measured_and_cut_by_display_width(void **state)
{
    (void)state;
    assert_non_null(setlocale(LC_CTYPE, "C.UTF-8"));
    draw_set_charset(true, false);
    assert_int_equal(draw_width("a漢e\xcc\x81"), 4);
    assert_int_equal(draw_width("\033\xff"), 2);
    assert_int_equal(draw_fit("a漢字", 4), 4);
    assert_string_equal(draw_tail("a漢字", 3), "字");
    draw_set_charset(false, false);
    assert_int_equal(draw_width("a漢→"), 3);
}

static void words_wrap_and_the_window_follows_the_cursor(void **state)
{
    (void)state;
    Sheet sheet = {.width = 9};
    sheet_flow(&sheet, ROLE_TEXT, "one two three abcdefghijkl");
    assert_int_equal(sheet.extent.y, 4);
    assert_int_equal(sheet.extent.x, 9);
    for (int row = 0; row < 20; row++) {
        sheet_end_line(&sheet);
        sheet_item(&sheet, ROLE_TEXT, (Target){.kind = TARGET_ROW, .at = row}, true, "row");
    }
    Window window = {.area = {.width = 9, .height = 5}};
    Target cursor = {0};
    window_move(&window, &sheet, MOVE_LAST, &cursor);
    assert_int_equal(cursor.at, 19);
    for (int row = 18; row >= 0; row--) {
        window_move(&window, &sheet, MOVE_UP, &cursor);
        assert_int_equal(cursor.at, row);
        assert_in_range(4 + row - window.corner.y, 0, 4);
    }
    for (int i = 0; i < 4; i++)
        window_move(&window, &sheet, MOVE_UP, &cursor);
    assert_int_equal(window.corner.y, 0);
    sheet_free(&sheet);
}

static void an_editor_takes_a_paste_whole_or_not_at_all(void **state)
{
    (void)state;
    Editor editor;
    Text text = {0};
    editor_open(&editor);
    assert_true(editor_paste(&editor, "a\tb\r\nc\rd\n"));
    assert_true(editor_key(&editor, '\b'));
    assert_true(editor_key(&editor, 'e'));

    text_printf(&text, "f\n%*s", FIELD_BYTES, "g");
    assert_false(editor_paste(&editor, text_string(&text)));
    text_clear(&text);
    for (int line = 0; line < EDITOR_LINES; line++)
        text_add(&text, "h\n");
    assert_false(editor_paste(&editor, text_string(&text)));

    text_clear(&text);
    editor_text(&editor, &text);
    assert_string_equal(text_string(&text), "a\tb\nc\nde\n");
    text_free(&text);
    editor_free(&editor);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_example_fits_the_smallest_screen_without_a_crossing),
        cmocka_unit_test(labels_and_arrows_never_overlap),
        cmocka_unit_test(text_is_measured_and_cut_by_display_width),
        cmocka_unit_test(an_editor_takes_a_paste_whole_or_not_at_all),
        cmocka_unit_test(words_wrap_and_the_window_follows_the_cursor)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
