#include "tools/make/project.h"

#include "formats/base/values.h"
#include "formats/jetfile/alphabet.h"
#include "formats/jetfile/playlist.h"
#include "tools/cli/paths.h"
#include "tools/make/entries.h"
#include "tools/make/family.h"
#include "tools/make/hash.h"

enum { MOST_SIGNS = 1000 };

#define SECTIONS "playlist", "fonts", "strings", "pictures", "logo", "config", "style"
#define SIGN_KEYS "family", "drive", "capacity", "sign_encoding", "list_type", MAKE_PICTURE_KEYS

static const char *const project_keys[] = {"sign", "signs", SECTIONS, NULL};
static const char *const sign_keys[] = {SIGN_KEYS, NULL};
static const char *const fleet_keys[] = {SIGN_KEYS, SECTIONS, NULL};

static bool parse_capacity(const char *text, uint64_t *bytes, lk_error *err)
{
    enum { KILO = 1 << 10, MEGA = 1 << 20, GIGA = 1 << 30, DECIMALS = 2, HUNDRED = 100 };
    static const lk_name units[] = {{"", 1},       {"B", 1},     {"K", KILO},   {"KB", KILO},
                                    {"KiB", KILO}, {"M", MEGA},  {"MB", MEGA},  {"MiB", MEGA},
                                    {"G", GIGA},   {"GB", GIGA}, {"GiB", GIGA}, {0}};
    char number[sizeof "123456789.00"] = "";
    const size_t size = LK_MIN(strspn(text, "0123456789."), sizeof number - 1);
    memcpy(number, text, size);
    const lk_name *unit = lk_find_name(units, text + size + strspn(text + size, " "));
    int64_t hundredths;
    if (!unit || !lk_parse_decimal(number, DECIMALS, &hundredths, err)) {
        return lk_refuse(err, "'%.60s' is not an amount of memory; write it as 512KB or 2MB", text);
    }
    *bytes = (uint64_t)(hundredths / HUNDRED) * unit->value +
             (uint64_t)(hundredths % HUNDRED) * unit->value / HUNDRED;
    return true;
}

static bool read_capacity(make_sign *sign, const lk_node *node, lk_error *err)
{
    const char *text;
    if (!node || !lk_yaml_text(node, &text, err)) {
        return !node;
    }
    sign->capacity_node = node;
    return parse_capacity(text, &sign->capacity, err) || lk_yaml_fail(node, err);
}

static bool read_family(make_sign *sign, const lk_node *node, lk_error *err)
{
    const char *name;
    if (!node || !lk_yaml_text(node, &name, err)) {
        return !node;
    }
    sign->family = make_family_named(name, err);
    return sign->family || lk_yaml_fail(node, err);
}

static bool read_sign_encoding(make_sign *sign, const lk_node *node, lk_error *err)
{
    if (!node || !lk_yaml_text(node, &sign->sign_encoding, err)) {
        return !node;
    }
    return lk_check_sign_encoding(sign->sign_encoding, err) || lk_yaml_fail(node, err);
}

static bool read_settings(make_sign *sign, const lk_node *map, const char *const *keys,
                          lk_error *err)
{
    if (!lk_yaml_map(map, keys, NULL, err)) {
        return false;
    }
    sign->recipe = make_hash_settings(sign->recipe, map);
    return read_family(sign, lk_yaml_get(map, "family"), err) &&
           make_read_picture_options(map, &sign->picture, err) &&
           make_read_drive(map, &sign->drive, err) &&
           read_capacity(sign, lk_yaml_get(map, "capacity"), err) &&
           read_sign_encoding(sign, lk_yaml_get(map, "sign_encoding"), err) &&
           lk_yaml_number(lk_yaml_get(map, "list_type"), LK_FIRST_LIST_TYPE, LK_LAST_LIST_TYPE,
                          &sign->list_type, err);
}

/* A sign's own section takes the place of the shared one, and an empty one leaves it without. */
static const lk_node *section(const lk_node *root, const lk_node *own, const char *key)
{
    const lk_node *node = lk_yaml_get(lk_yaml_get(own, key) ? own : root, key);
    return node && node->kind != LK_NODE_EMPTY ? node : NULL;
}

/* `own` is the sign's entry in a fleet, or NULL. */
static bool read_sign(make_project *project, const lk_node *own, lk_log *log, lk_error *err)
{
    const lk_node *root = project->yaml.root;
    const lk_node *shared = lk_yaml_get(root, "sign");
    make_sign *sign = LK_PUSH(&project->signs, make_sign);
    if (!sign) {
        return lk_no_memory(err);
    }
    *sign = (make_sign){own ? own->key->text : "", make_families[0], .drive = 'D',
                        .recipe = MAKE_HASH_START};
    if (!read_settings(sign, shared, sign_keys, err) ||
        !read_settings(sign, own, fleet_keys, err) ||
        (sign->picture.size.width == 0 && !lk_yaml_require(own ? own : shared, "size", err))) {
        return false;
    }
    sign->logo = section(root, own, "logo");
    sign->config = section(root, own, "config");
    sign->style = section(root, own, "style");
    return make_read_fonts(sign, section(root, own, "fonts"), err) &&
           make_read_strings(sign, section(root, own, "strings"), err) &&
           make_read_pictures(sign, section(root, own, "pictures"), err) &&
           make_read_playlist(sign, section(root, own, "playlist"), lk_yaml_get(root, "signs"), log,
                              err);
}

static uint64_t count_nodes(const lk_node *root, const lk_node *own)
{
    static const char *const keys[] = {SECTIONS};
    uint64_t count = 0;
    for (size_t i = 0; i < LK_COUNT(keys); i++) {
        const lk_node *node = section(root, own, keys[i]);
        count += node ? node->inner_nodes : 0;
    }
    return count;
}

static bool check_folder_name(const lk_node *key, lk_error *err)
{
    return (cli_path_stays_inside(key->text) && !strchr(key->text, '/') && *key->text != '.') ||
           lk_fail_at(err, key->place,
                      "signs: '%.60s' cannot be a folder's name; use letters, digits and dashes",
                      key->text);
}

/* A shared section is read for each sign, so it counts against the limit as an alias does. */
static bool read_fleet(make_project *project, const lk_node *fleet, const lk_limits *limits,
                       lk_log *log, lk_error *err)
{
    if (fleet->kind != LK_NODE_MAP || !fleet->first) {
        return lk_yaml_refuse(fleet, err, "give each sign under its name: 'door: {size: 64x16}'");
    }
    uint64_t nodes = 0;
    lk_log *shared_log = log; /* what is said of the shared play list is said once */
    for (const lk_node *own = fleet->first; own; own = own->next) {
        nodes += count_nodes(project->yaml.root, own);
        if (LK_LENGTH(&project->signs, make_sign) == MOST_SIGNS || nodes > limits->yaml_nodes) {
            return lk_yaml_refuse(
                own, err, "over the limit of %d signs with %u nodes in all; split the fleet",
                MOST_SIGNS, limits->yaml_nodes);
        }
        const bool shares = !lk_yaml_get(own, "playlist");
        if (!check_folder_name(own->key, err) ||
            !read_sign(project, own, shares ? shared_log : log, err)) {
            return false;
        }
        shared_log = shares ? NULL : shared_log;
    }
    return true;
}

bool make_project_read(make_project *project, lk_bytes text, const lk_limits *limits, lk_log *log,
                       lk_error *err)
{
    *project = (make_project){0};
    if (!lk_yaml_read(&project->yaml, text, limits, err)) {
        return false;
    }
    const lk_node *root = project->yaml.root;
    const lk_node *fleet = lk_yaml_get(root, "signs");
    if (lk_yaml_get(root, "kind")) {
        return lk_yaml_refuse(lk_yaml_get(root, "kind"), err,
                              "this is the source of one system file, which ledsys builds");
    }
    if (!lk_yaml_map(root, project_keys, NULL, err)) {
        return false;
    }
    return fleet ? read_fleet(project, fleet, limits, log, err)
                 : lk_yaml_require(root, "sign", err) && read_sign(project, NULL, log, err);
}

void make_project_free(make_project *project)
{
    for (size_t i = 0; i < LK_LENGTH(&project->signs, make_sign); i++) {
        make_sign *sign = &LK_ELEMENTS(&project->signs, make_sign)[i];
        make_entries_free(&sign->playlist);
        make_entries_free(&sign->strings);
        make_entries_free(&sign->pictures);
        make_entries_free(&sign->fonts);
    }
    lk_buffer_free(&project->signs);
    lk_yaml_free(&project->yaml);
}
