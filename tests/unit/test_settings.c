#include "app/window/settings.h"
#include "base/file.h"
#include "unit.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Two windows that share one file. */
typedef struct {
    char path[32];
    Settings first, second;
} Desk;

static void open_desk(Desk *desk, const char *text)
{
    *desk = (Desk){"/tmp/cosmac-settings-XXXXXX"};
    close(mkstemp(desk->path));
    assert_true(file_write(desk->path, text, strlen(text), &(Error){0}));
    settings_load(&desk->first, desk->path, &(Notes){0});
    settings_load(&desk->second, desk->path, &(Notes){0});
}

static void close_desk(Desk *desk)
{
    settings_free(&desk->first);
    settings_free(&desk->second);
    remove(desk->path);
}

TEST(two_windows_keep_each_others_changes)
{
    Desk desk;
    open_desk(&desk, "{\"format\": 1}");
    preference_step(&desk.first, PREFER_PALETTE, 1);
    settings_remember(&desk.first, "one", "roles", "up", "5");
    settings_add_recent(&desk.first, "one.ch8");
    preference_step(&desk.second, PREFER_VOLUME, -1);
    settings_remember(&desk.second, "two", "roles", "up", "2");
    settings_add_recent(&desk.second, "two.ch8");
    assert_int_equal(desk.second.style.palette, PALETTE_ORIGINAL);

    settings_free(&desk.first);
    settings_load(&desk.first, desk.path, &(Notes){0});
    assert_int_equal(desk.first.style.palette, PALETTE_GREEN);
    assert_int_equal(desk.first.volume, 70);
    assert_string_equal(settings_recall(&desk.first, "one", "roles", "up"), "5");
    assert_string_equal(settings_recall(&desk.first, "two", "roles", "up"), "2");
    assert_string_equal(settings_recent(&desk.first, 1), "one.ch8");
    close_desk(&desk);
}

TEST(a_file_that_is_spoilt_while_a_window_is_open_is_left_alone)
{
    static const char spoilt[] = "{\"format\": 1, \"look\": ";
    Desk desk;
    Buffer text = {0};
    open_desk(&desk, "{\"format\": 1}");
    assert_true(file_write(desk.path, spoilt, strlen(spoilt), &(Error){0}));
    preference_step(&desk.first, PREFER_MUTE, 1);
    assert_true(desk.first.mute);
    assert_true(file_read(desk.path, 1000, &text, &(Error){0}));
    assert_string_equal(buffer_text(&text), spoilt);
    buffer_free(&text);
    close_desk(&desk);
}

TEST(settings_of_version_1_are_read_whole)
{
    Desk desk;
    open_desk(&desk, "{\"format\": 1, \"look\": \"scan lines\", \"palette\": \"amber\","
                     "\"flicker_reduction\": \"never\", \"integer_scaling\": true, \"volume\": 30,"
                     "\"mute\": true, \"show_keypad\": false, \"show_keyboard\": true,"
                     "\"recent\": [\"/b.ch8\", \"/a.st2\"], \"programs\": {\"abc\":"
                     "{\"roles\": {\"a2\": \"C\"}, \"keys\": {\"J\": \"4\"}}}}");
    const Settings *read = &desk.first;
    assert_memory_equal(&read->style, &((Style){LOOK_SCAN_LINES, PALETTE_AMBER, FLICKER_NEVER, 1}),
                        sizeof(Style));
    assert_int_equal(read->volume, 30);
    assert_true(read->mute && !read->show_keypad && read->show_keyboard);
    assert_string_equal(settings_recent(read, 1), "/a.st2");
    assert_string_equal(settings_recall(read, "abc", "roles", "a2"), "C");
    assert_string_equal(settings_recall(read, "abc", "keys", "J"), "4");
    close_desk(&desk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(settings_of_version_1_are_read_whole),
        cmocka_unit_test(two_windows_keep_each_others_changes),
        cmocka_unit_test(a_file_that_is_spoilt_while_a_window_is_open_is_left_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
