/* The records of a stored program. */
#include "formats/cpower/program.h"

#include "formats/image/cpower_effects.h"

static const lk_name idle_modes[] = {
    {"hold", LK_IDLE_HOLD}, {"loop", LK_IDLE_LOOP}, {"hide", LK_IDLE_HIDE}, {0}};
static const lk_name item_kinds[] = {{"picture", LK_PICTURE_ITEM},
                                     {"animation", LK_ANIMATION_ITEM},
                                     {"clock", 5},
                                     {"temperature", 6},
                                     {0}};

/* Of what follows the magic number. */
const lk_field lk_program_fields[] = {
    [LPB_WINDOWS] = {"window_count", 0, LK_U16},  [LPB_BLOBS] = {"blob_count", 2, LK_U16},
    [LPB_BACKGROUND] = {"background", 4, LK_U16}, [LPB_REPEAT] = {"repeat", 8, LK_U16},
    [LPB_SECONDS] = {"seconds", 10, LK_U16},      [LPB_WINDOWS_AT] = {"windows_at", 12, LK_U32},
    [LPB_ITEMS_AT] = {"items_at", 16, LK_U32},    [LPB_BLOBS_AT] = {"blobs_at", 20, LK_U32},
    [LPB_DATA_AT] = {"data_at", 24, LK_U32},      {0},
};

const lk_field lk_window_fields[] = {
    [LPB_NUMBER] = {"number", 0, LK_U8},
    [LPB_IDLE] = {"idle", 1, LK_U8, .names = idle_modes},
    [LPB_X] = {"x", 2, LK_U16},
    [LPB_Y] = {"y", 4, LK_U16},
    [LPB_WIDTH] = {"width", 6, LK_U16},
    [LPB_HEIGHT] = {"height", 8, LK_U16},
    [LPB_ITEMS] = {"item_count", 10, LK_U16},
    [LPB_FIRST_ITEM] = {"items_offset", 12, LK_U32},
    {0},
};

#define ITEM_HEAD                                                                                  \
    [LPB_KIND] = {"kind", 0, LK_U8, .names = item_kinds},                                          \
    [LPB_FLAGS] = {"transparent", 1, LK_FLAG, .mask = 0x80}, [LPB_BLOB] = {"blob", 2, LK_U16}

const lk_field lk_picture_item_fields[] = {
    ITEM_HEAD,
    [LPB_EFFECT] = {"effect", 4, LK_U16, .names = lk_cpower_effects},
    [LPB_SPEED] = {"speed", 6, LK_U16},
    [LPB_STAY] = {"stay", 8, LK_U16},
    {0},
};

const lk_field lk_animation_item_fields[] = {
    ITEM_HEAD,
    [LPB_FRAMES] = {"frames", 4, LK_U16},
    [LPB_MORE_TIMES] = {"more_times", 6, LK_U16},
    {0},
};

const lk_field lk_blob_fields[] = {
    [LPB_BLOB_SIZE] = {"size", 0, LK_U32, .mask = 0xFFFFFF},
    [LPB_BLOB_KIND] = {"kind", 3, LK_U8, .names = item_kinds},
    [LPB_BLOB_AT] = {"offset", 4, LK_U32},
    {0},
};

const lk_field lk_pages_fields[] = {
    [LPB_PAGE_WIDTH] = {"width", 0, LK_U16},
    [LPB_PAGE_HEIGHT] = {"height", 2, LK_U16},
    [LPB_RED_PAGES] = {"red_pages", 4, LK_U16},
    {"green_pages", 6, LK_U16},
    {"blue_pages", 8, LK_U16},
    {0},
};

const lk_field lk_frame_head_fields[] = {
    [LPB_DELAY] = {"delay_cs", 0, LK_U16},
    [LPB_FRAME_WIDTH] = {"width", 5, LK_U16},
    [LPB_FRAME_HEIGHT] = {"height", 7, LK_U16},
    [LPB_FRAME_COLORS] = {"colors", 9, LK_U8, .mask = LK_ALL_PLANES, .names = lk_plane_names},
    {0},
};
