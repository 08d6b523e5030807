#include "tools/transfer/files.h"

#include <inttypes.h>

#include "formats/base/utf8.h"
#include "tools/cli/input.h"
#include "tools/cli/output.h"
#include "tools/cli/paths.h"

enum { MOST_ENTRIES = 65535 };

static bool about(const char *path, bool ok, lk_error *err)
{
    if (!ok) {
        lk_add_context(err, "%s", path);
    }
    return ok;
}

bool sign_only_tell(const sign_client *client, const char *step, const char *path)
{
    if (client->dry_run) {
        lk_buffer shown = {0};
        lk_put_escaped(&shown, lk_string(path));
        cli_progress_end();
        printf("%s %s\n", step, lk_buffer_text(&shown));
        lk_buffer_free(&shown);
    }
    return client->dry_run;
}

bool sign_change(sign_client *client, const lk_body *request, lk_error *err)
{
    return sign_only_tell(client, "call", request->command->name) ||
           sign_call(client, request, NULL, err);
}

bool sign_get(sign_client *client, const char *path, lk_buffer *content, lk_error *err)
{
    return about(path, client->family->get(client, path, content, err), err);
}

bool sign_remove(sign_client *client, const char *path, lk_error *err)
{
    return sign_only_tell(client, "rm", path) ||
           about(path, client->family->remove(client, path, err), err);
}

/* The bytes that replacing the file would set free. */
static uint64_t size_on_device(sign_client *client, const char *path)
{
    lk_buffer listing = {0};
    lk_error optional;
    client->family->list(client, sign_folder_of(path).text, &listing, &optional);
    const sign_entry *entry = sign_find_entry(&listing, path);
    const uint64_t size = entry ? entry->size : 0;
    lk_buffer_free(&listing);
    return size;
}

static bool check_room(sign_client *client, const char *path, size_t size, lk_error *err)
{
    uint64_t room;
    if (!client->family->free_space || client->lacks_free_space) {
        return true;
    }
    if (!client->family->free_space(client, path, &room, err)) {
        client->lacks_free_space = client->failure == SIGN_SILENT;
        return client->failure != SIGN_BROKEN;
    }
    room += size > room ? size_on_device(client, path) : 0;
    return size <= room ||
           lk_refuse(err, "it needs %zu bytes but the free space is %" PRIu64 "; delete some files",
                     size, room);
}

bool sign_put(sign_client *client, const char *path, lk_bytes content, lk_error *err)
{
    return about(path,
                 check_room(client, path, content.size, err) &&
                     (sign_only_tell(client, "put", path) ||
                      client->family->put(client, path, content, err)),
                 err);
}

/* Whether the name is a plain member of its folder, both on the device and on this computer. */
static bool is_safe(const sign_client *client, const char *folder, const char *path)
{
    lk_tree_path spelt;
    lk_error unused;
    return cli_path_stays_inside(path) && client->family->path_of(path, &spelt, &unused) &&
           strcmp(spelt.text, path) == 0 &&
           (!*folder || strcmp(sign_folder_of(path).text, folder) == 0);
}

bool sign_list_all(sign_client *client, const char *folder, lk_buffer *files, lk_error *err)
{
    lk_buffer folders = {0};
    lk_buffer listing = {0};
    bool ok = sign_add_entry(&folders, &(sign_entry){lk_format_path("%s", folder)}, err);
    for (size_t i = 0; ok && i < LK_LENGTH(&folders, sign_entry); i++) {
        const lk_tree_path at = LK_ELEMENTS(&folders, sign_entry)[i].path;
        lk_buffer_truncate(&listing, 0);
        ok = client->family->list(client, at.text, &listing, err) ||
             (at.text[0] && about(at.text, false, err));
        SIGN_EACH(entry, &listing)
        {
            if (is_safe(client, at.text, entry->path.text)) {
                ok = ok && sign_add_entry(entry->is_folder ? &folders : files, entry, err);
            } else {
                lk_complain(client->log, LK_AT(LK_NOWHERE),
                            "left out '%s', which is no safe name for a file", entry->path.text);
            }
        }
        if (ok && LK_LENGTH(&folders, sign_entry) + LK_LENGTH(files, sign_entry) > MOST_ENTRIES) {
            ok = lk_refuse(err, "the device lists more than %d files; name a folder", MOST_ENTRIES);
        }
    }
    lk_buffer_free(&folders);
    lk_buffer_free(&listing);
    return ok;
}

bool sign_backup(sign_client *client, const char *tree, lk_error *err)
{
    lk_buffer files = {0};
    bool ok = sign_list_all(client, "", &files, err) &&
              (client->dry_run || about(tree, cli_make_folder(tree, err), err));
    SIGN_EACH(file, &files)
    {
        lk_buffer content = {0};
        ok = ok && (sign_only_tell(client, "get", file->path.text) ||
                    (sign_get(client, file->path.text, &content, err) &&
                     cli_write_inside(tree, file->path.text, lk_buffer_bytes(&content), err)));
        lk_buffer_free(&content);
    }
    lk_buffer_free(&files);
    return ok;
}

/* ---- Sync ---- */

typedef struct {
    sign_client *client;
    const char *tree;
    lk_buffer local;  /* paths within the tree */
    lk_buffer wanted; /* the same files, as the device spells them */
    lk_buffer remote;
    bool changed;
} sync_job;

static bool add_wanted(sync_job *job, const sign_entry *file, lk_error *err)
{
    const sign_family *family = job->client->family;
    sign_entry wanted = *file;
    if (!family->path_of(file->path.text, &wanted.path, err)) {
        return false;
    }
    if (sign_find_entry(&job->wanted, wanted.path.text)) {
        return lk_refuse(err, "two files would be %s on the device; rename one", wanted.path.text);
    }
    if (family->all_files && strcmp(wanted.path.text, family->all_files) == 0) {
        return lk_refuse(err, "%s stands for every file; move it away", wanted.path.text);
    }
    return sign_add_entry(&job->local, file, err) && sign_add_entry(&job->wanted, &wanted, err);
}

static bool read_tree(sync_job *job, lk_error *err)
{
    lk_buffer all = {0};
    bool ok = sign_list_local(job->tree, "", SIGN_RECURSIVE | SIGN_FOLLOW_LINKS, &all, err);
    SIGN_EACH(entry, &all)
    {
        ok = ok && (entry->is_folder || about(job->tree, add_wanted(job, entry, err), err));
    }
    lk_buffer_free(&all);
    return ok;
}

static bool sync_file(sync_job *job, size_t index, lk_error *err)
{
    const char *path = LK_ELEMENTS(&job->wanted, sign_entry)[index].path.text;
    const sign_entry *remote = sign_find_entry(&job->remote, path);
    lk_buffer name = {0};
    lk_buffer content = {0};
    lk_buffer stored = {0};
    cli_put_path_in(&name, job->tree, LK_ELEMENTS(&job->local, sign_entry)[index].path.text);
    bool ok =
        lk_buffer_ok(&name, err) &&
        about(lk_buffer_text(&name), cli_read_file(lk_buffer_text(&name), &content, err), err);
    const bool may_be_same = ok && remote && remote->size == content.size;
    ok = ok && (!may_be_same || sign_get(job->client, remote->path.text, &stored, err));
    if (ok && !(may_be_same && lk_equal(lk_buffer_bytes(&stored), lk_buffer_bytes(&content)))) {
        job->changed = true;
        ok = sign_put(job->client, path, lk_buffer_bytes(&content), err);
    }
    lk_buffer_free(&name);
    lk_buffer_free(&content);
    lk_buffer_free(&stored);
    return ok;
}

/* 0 for most files; for those that go last, their place from 1. */
static size_t rank_of(const sign_family *family, const char *path)
{
    for (size_t i = 0; family->last && family->last[i]; i++) {
        if (lk_same_word(family->last[i], path)) {
            return i + 1;
        }
    }
    return 0;
}

static bool send_files(sync_job *job, lk_error *err)
{
    const sign_family *family = job->client->family;
    const sign_entry *wanted = LK_ELEMENTS(&job->wanted, sign_entry);
    for (size_t rank = 0; rank == 0 || (family->last && family->last[rank - 1]); rank++) {
        for (size_t i = 0; i < LK_LENGTH(&job->wanted, sign_entry); i++) {
            if (rank_of(family, wanted[i].path.text) == rank && !sync_file(job, i, err)) {
                return false;
            }
        }
    }
    return true;
}

/* An old timetable would go on ruling a new play list that has none. */
static bool is_stale_timetable(const sync_job *job, const char *path)
{
    const sign_family *family = job->client->family;
    return family->timetable && lk_same_word(path, family->timetable) &&
           sign_find_entry(&job->wanted, family->last[rank_of(family, path)]);
}

static bool delete_others(sync_job *job, bool prune, lk_error *err)
{
    const sign_family *family = job->client->family;
    SIGN_EACH(file, &job->remote)
    {
        const char *path = file->path.text;
        if ((prune || is_stale_timetable(job, path)) && !sign_find_entry(&job->wanted, path) &&
            !(family->is_essential && family->is_essential(path)) &&
            !(family->all_files && strcmp(path, family->all_files) == 0)) {
            job->changed = true;
            if (!sign_remove(job->client, path, err)) {
                return false;
            }
        }
    }
    return true;
}

/* Deleting comes after the new play list, so that the old one plays until then. */
bool sign_sync(sign_client *client, const char *tree, bool prune, lk_error *err)
{
    sync_job job = {client, tree};
    const bool ok =
        read_tree(&job, err) &&
        (!prune || job.wanted.size > 0 || client->force || client->dry_run ||
         lk_refuse(err, "%s has no files, so --delete would erase everything; add --force",
                   tree)) &&
        sign_list_all(client, "", &job.remote, err) && send_files(&job, err) &&
        delete_others(&job, prune, err) &&
        (!job.changed || client->dry_run || !client->family->reload ||
         client->family->reload(client, err));
    lk_buffer_free(&job.local);
    lk_buffer_free(&job.wanted);
    lk_buffer_free(&job.remote);
    return ok;
}
