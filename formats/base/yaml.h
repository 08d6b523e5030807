/* YAML, and so JSON, as a tree of nodes that know where they stand in the source.
 *
 * Every scalar stays text: the key that it belongs to decides what 08:00 or `no` means.
 * Keys match in any letter case and with - for _. Errors have a place and start with the key.
 */
#ifndef LK_BASE_YAML_H
#define LK_BASE_YAML_H

#include "formats/base/field.h"
#include "formats/base/limits.h"

typedef enum { LK_NODE_EMPTY, LK_NODE_SCALAR, LK_NODE_LIST, LK_NODE_MAP } lk_node_kind;

typedef struct lk_node lk_node;

struct lk_node {
    lk_node_kind kind;
    uint32_t inner_nodes; /* how many it holds, with aliases expanded */
    lk_place place;
    lk_bytes source;      /* a scalar as it was written */
    bool ends_at_hash;    /* unquoted, it is followed by what hardly looks like a comment: #5 */
    const char *text;     /* a scalar's value; "" for other kinds */
    const lk_node *key;   /* what it is the value of, or its list is; NULL at the top */
    const lk_node *first; /* a list's elements, or a map's values */
    const lk_node *next;
};

typedef struct {
    const lk_node *root;
    lk_buffer blocks; /* the memory that it owns */
} lk_yaml;

/* Reads one document from `text`, which is as lk_decode_source gives it and must outlive the tree.
 * Aliases and << are resolved, and a repeated key is an error. Free `yaml` after a failure too. */
bool lk_yaml_read(lk_yaml *yaml, lk_bytes text, const lk_limits *limits, lk_error *err);
void lk_yaml_free(lk_yaml *yaml);

/* The value of `key`, or NULL, also if `map` is NULL or no map. */
const lk_node *lk_yaml_get(const lk_node *map, const char *key);

/* These two let a loop take one value as it takes a list of them. `node` may be NULL. */

static inline const lk_node *lk_yaml_first(const lk_node *node)
{
    return node && node->kind == LK_NODE_LIST ? node->first : node;
}

static inline const lk_node *lk_yaml_next(const lk_node *node, const lk_node *element)
{
    return element == node ? NULL : element->next;
}

/* Moves an error to `node` and puts the node's key in front of it. */
void lk_yaml_blame(const lk_node *node, lk_error *err);

#define lk_yaml_fail(node, err) (lk_yaml_blame(node, err), lk_false())
#define lk_yaml_refuse(node, err, ...)                                                             \
    (lk_set_error(err, LK_AT(LK_NOWHERE), __VA_ARGS__), lk_yaml_fail(node, err))

/* A log for whatever parses a scalar's text, such as markup. It moves each message to its place in
 * the source; warnings then go to `outer`, and the first error to `err`. */
typedef struct {
    lk_log log;
    const lk_node *scalar;
    lk_log *outer;
    lk_error *err;
} lk_scalar_log;

/* The log must stay where it is afterwards. */
lk_log *lk_scalar_log_init(lk_scalar_log *log, const lk_node *scalar, lk_log *outer, lk_error *err);

/* Fails unless `map` has `key`. */
bool lk_yaml_require(const lk_node *map, const char *key, lk_error *err);

/* Each of the rest accepts a NULL node, and then succeeds and leaves its result alone. */

/* A map with no keys but `keys`, which ends with NULL, and the names of `fields`, if given. */
bool lk_yaml_map(const lk_node *node, const char *const *keys, const lk_field *fields,
                 lk_error *err);

/* A map with any keys, and a list. Nothing at all counts as an empty one. */
bool lk_yaml_any_map(const lk_node *node, lk_error *err);
bool lk_yaml_list(const lk_node *node, lk_error *err);

bool lk_yaml_text(const lk_node *node, const char **text, lk_error *err);
bool lk_yaml_flag(const lk_node *node, bool *value, lk_error *err);
bool lk_yaml_name(const lk_node *node, const lk_name *names, uint32_t *value, lk_error *err);
bool lk_yaml_number(const lk_node *node, uint32_t min, uint32_t max, uint32_t *value,
                    lk_error *err);

/* Text that is not empty, and in which double quotes have made no escape of a backslash. */
bool lk_yaml_path(const lk_node *node, const char **path, lk_error *err);

#endif
