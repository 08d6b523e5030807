#include "formats/base/schedule.h"

#include "formats/base/values.h"

enum { WEEK = 7, MONDAY_TO_FRIDAY = 0x3E, LONGEST_DAY_NAME = 15 };

int32_t lk_day_of(lk_moment moment)
{
    const lk_moment date = {moment.year, moment.month, moment.day};
    return (int32_t)(lk_seconds_of(date) / LK_SECONDS_PER_DAY);
}

lk_moment lk_date_of(int32_t day)
{
    return lk_moment_of((int64_t)day * LK_SECONDS_PER_DAY);
}

bool lk_same_slot(lk_slot a, lk_slot b)
{
    return a.days == b.days && a.from == b.from && a.until == b.until && a.start == b.start &&
           a.end == b.end;
}

void lk_add_slot(lk_buffer *schedule, lk_slot slot)
{
    LK_APPEND(schedule, slot);
}

static bool holds_on(lk_slot slot, lk_moment date)
{
    const int32_t day = lk_day_of(date);
    return (slot.days >> lk_weekday_of(date) & 1) && day >= slot.from && day <= slot.until;
}

static bool holds_at(lk_slot slot, uint32_t minute)
{
    return slot.start <= slot.end ? minute >= slot.start && minute <= slot.end
                                  : minute >= slot.start || minute <= slot.end;
}

bool lk_schedule_holds(const lk_buffer *schedule, lk_moment moment)
{
    for (size_t i = 0; i < LK_LENGTH(schedule, lk_slot); i++) {
        const lk_slot slot = LK_ELEMENTS(schedule, lk_slot)[i];
        if (holds_on(slot, moment) && holds_at(slot, moment.hour * 60 + moment.minute)) {
            return true;
        }
    }
    return schedule->size == 0;
}

/* Why a slot can never hold, or NULL. */
static const char *obstacle(lk_slot slot)
{
    if (slot.days == 0) {
        return "it has no days; name one";
    }
    if (slot.from > slot.until) {
        return "'from' is later than 'until'; swap them";
    }
    if ((int64_t)slot.until - slot.from >= WEEK - 1) {
        return NULL;
    }
    for (int32_t day = slot.from; day <= slot.until; day++) {
        if (holds_on(slot, lk_date_of(day))) {
            return NULL;
        }
    }
    return "none of its days falls between 'from' and 'until'; check them";
}

/* ---- Days of the week ---- */

/* Whether the day at `position` of a week that starts on Monday, as 1, is among `days`. */
static bool has_day(uint32_t days, uint32_t position)
{
    return position <= WEEK && (days >> position % WEEK & 1);
}

void lk_put_days(lk_buffer *out, uint32_t days)
{
    const char *separator = "";
    for (uint32_t day = 1; day <= WEEK; day++) {
        if (!has_day(days, day)) {
            continue;
        }
        lk_put_format(out, "%s%s", separator, lk_name_of(lk_weekdays, day % WEEK));
        separator = ", ";
        if (has_day(days, day + 1) && has_day(days, day + 2)) {
            while (has_day(days, day + 1)) {
                day++;
            }
            lk_put_format(out, "-%s", lk_name_of(lk_weekdays, day % WEEK));
        }
    }
}

static bool scan_dash(const char **text)
{
    lk_scan_spaces(text);
    const bool found = lk_scan_word(text, "-") || lk_scan_word(text, "–") ||
                       lk_scan_word(text, "—") || lk_scan_word(text, "to ");
    lk_scan_spaces(text);
    return found;
}

static bool scan_day(const char **text, uint32_t *day, lk_error *err)
{
    char word[LONGEST_DAY_NAME + 1] = "";
    size_t size = 0;
    while (size < LONGEST_DAY_NAME && lk_is_letter(**text)) {
        word[size++] = *(*text)++;
    }
    return lk_parse_name(lk_weekdays, "day", size ? word : *text, day, err);
}

static bool scan_day_set(const char **text, uint32_t *days)
{
    static const lk_name sets[] = {{"weekdays", MONDAY_TO_FRIDAY},
                                   {"weekends", LK_EVERY_DAY & ~MONDAY_TO_FRIDAY},
                                   {"weekend", LK_EVERY_DAY & ~MONDAY_TO_FRIDAY},
                                   {"daily", LK_EVERY_DAY},
                                   {"all", LK_EVERY_DAY},
                                   {0}};
    for (const lk_name *set = sets; set->name; set++) {
        if (lk_scan_word(text, set->name)) {
            *days |= set->value;
            return true;
        }
    }
    return false;
}

/* Adds "mon", "fri-mon", "weekdays", or several such with commas between them. */
static bool parse_days(const char *text, uint32_t *days, lk_error *err)
{
    for (; *text; text += strspn(text, ", ")) {
        if (scan_day_set(&text, days)) {
            continue;
        }
        uint32_t day;
        if (!scan_day(&text, &day, err)) {
            return false;
        }
        uint32_t last = day;
        if (scan_dash(&text) && !scan_day(&text, &last, err)) {
            return false;
        }
        for (; day != last; day = (day + 1) % WEEK) {
            *days |= 1U << day;
        }
        *days |= 1U << last;
    }
    return true;
}

/* ---- YAML ---- */

static bool read_days(const lk_node *node, uint32_t *days, lk_error *err)
{
    if (!node) {
        return true;
    }
    *days = 0;
    for (const lk_node *day = lk_yaml_first(node); day; day = lk_yaml_next(node, day)) {
        const char *text = "";
        if (!lk_yaml_text(day, &text, err) ||
            !(parse_days(text, days, err) || lk_yaml_fail(day, err))) {
            return false;
        }
    }
    return true;
}

static bool read_date(const lk_node *node, int32_t *day, lk_error *err)
{
    const char *text;
    if (!node || !lk_yaml_text(node, &text, err)) {
        return !node;
    }
    lk_moment date = {0};
    if (!lk_parse_date(text, &date, err)) {
        return lk_yaml_fail(node, err);
    }
    *day = lk_day_of(date);
    return true;
}

static bool read_time(const lk_node *node, uint32_t *minute, lk_error *err)
{
    const char *text;
    if (!node || !lk_yaml_text(node, &text, err)) {
        return !node;
    }
    lk_moment time = {0};
    if (!lk_parse_time(text, &time, err)) {
        return lk_yaml_fail(node, err);
    }
    /* 17:59:59 is a common way to write the end of a minute, which is how a slot ends anyway. */
    if (time.second != 0 && (time.second != 59 || lk_compare_keys(node->key->text, "end") != 0)) {
        return lk_yaml_refuse(node, err, "'%.60s' has seconds; schedules go by the minute", text);
    }
    *minute = time.hour * 60 + time.minute;
    return true;
}

static int32_t day_after(int32_t day)
{
    return day == LK_NO_FIRST_DAY || day == LK_NO_LAST_DAY ? day : day + 1;
}

/* The evening belongs to the slot's own days, and the morning to the day after each. */
static void add_across_midnight(lk_buffer *schedule, lk_slot slot)
{
    lk_add_slot(schedule, (lk_slot){slot.days, slot.from, slot.until, slot.start, LK_LAST_MINUTE});
    if (slot.end > 0) {
        const uint32_t days = (slot.days << 1 | slot.days >> (WEEK - 1)) & LK_EVERY_DAY;
        lk_add_slot(schedule,
                    (lk_slot){days, day_after(slot.from), day_after(slot.until), 0, slot.end});
    }
}

static bool read_slot(const lk_node *map, lk_buffer *schedule, lk_log *log, lk_error *err)
{
    static const char *const keys[] = {"days", "from", "until", "start", "end", "split", NULL};
    lk_slot slot = LK_ALWAYS;
    bool split = true;
    if (!lk_yaml_map(map, keys, NULL, err) ||
        !read_days(lk_yaml_get(map, "days"), &slot.days, err) ||
        !read_date(lk_yaml_get(map, "from"), &slot.from, err) ||
        !read_date(lk_yaml_get(map, "until"), &slot.until, err) ||
        !read_time(lk_yaml_get(map, "start"), &slot.start, err) ||
        !read_time(lk_yaml_get(map, "end"), &slot.end, err) ||
        !lk_yaml_flag(lk_yaml_get(map, "split"), &split, err)) {
        return false;
    }
    if (slot.start == LK_MINUTES_PER_DAY) {
        return lk_yaml_refuse(lk_yaml_get(map, "start"), err,
                              "24:00 is the end of a day; start at 00:00");
    }
    if (obstacle(slot)) {
        lk_warn(log, map->place, "when: this schedule can never play: %s", obstacle(slot));
    } else if (slot.start == slot.end) {
        lk_warn(log, map->place,
                "when: start and end are the same, so this can never play for more than a minute; "
                "leave them out for the whole day");
    }
    slot.end = LK_MIN(slot.end, (uint32_t)LK_LAST_MINUTE);
    if (slot.start > slot.end && split) {
        add_across_midnight(schedule, slot);
    } else {
        lk_add_slot(schedule, slot);
    }
    return lk_buffer_ok(schedule, err);
}

bool lk_schedule_from_yaml(const lk_node *when, lk_buffer *schedule, lk_log *log, lk_error *err)
{
    if (when && when->kind == LK_NODE_MAP) {
        return read_slot(when, schedule, log, err);
    }
    if (when && when->kind == LK_NODE_SCALAR) {
        return lk_yaml_refuse(when, err,
                              "expected time slots; write [{days: mon-fri, start: \"08:00\"}]");
    }
    for (const lk_node *slot = when ? when->first : NULL; slot; slot = slot->next) {
        if (!read_slot(slot, schedule, log, err)) {
            return false;
        }
    }
    return true;
}

static void put_date(lk_buffer *yaml, const char *key, int32_t day)
{
    if (day != LK_NO_FIRST_DAY && day != LK_NO_LAST_DAY) {
        const lk_moment date = lk_date_of(day);
        lk_put_format(yaml, ", %s: %04u-%02u-%02u", key, date.year, date.month, date.day);
    }
}

void lk_schedule_to_yaml(const lk_buffer *schedule, size_t indent, lk_buffer *yaml)
{
    lk_put_fill(yaml, ' ', indent);
    lk_put_text(yaml, schedule->size ? "when:\n" : "when: []\n");
    for (size_t i = 0; i < LK_LENGTH(schedule, lk_slot); i++) {
        const lk_slot slot = LK_ELEMENTS(schedule, lk_slot)[i];
        lk_put_fill(yaml, ' ', indent + 2);
        lk_put_text(yaml, "- {days: [");
        lk_put_days(yaml, slot.days);
        lk_put_text(yaml, "]");
        put_date(yaml, "from", slot.from);
        put_date(yaml, "until", slot.until);
        if (slot.start != 0 || slot.end != LK_LAST_MINUTE) {
            lk_put_format(yaml, ", start: \"%02u:%02u\", end: \"%02u:%02u\"", slot.start / 60,
                          slot.start % 60, slot.end / 60, slot.end % 60);
        }
        lk_put_text(yaml, slot.start > slot.end ? ", split: false}\n" : "}\n");
    }
}
