/* fontconfig's own matching always finds something, so names are compared here instead. */
#include "fonts/installed.h"

#include <fontconfig/fontconfig.h>
#include <stdlib.h>

#include "formats/base/names.h"

#define SEPARATORS " -_:"

/* Names that mean "whichever font this computer prefers". */
static const lk_name generic_families[] = {{"sans-serif"}, {"sans"}, {"serif"}, {"monospace"}, {0}};

/* A font may have several values of a property, one for each language. NULL after the last. */
static const char *text_of(const FcPattern *font, const char *property, int index)
{
    FcChar8 *text;
    return FcPatternGetString(font, property, index, &text) == FcResultMatch ? (char *)text : NULL;
}

static int number_of(const FcPattern *font, const char *property, int otherwise)
{
    int number;
    return FcPatternGetInteger(font, property, 0, &number) == FcResultMatch ? number : otherwise;
}

/* What follows `words` at the start of `name`, or NULL if it starts otherwise. */
static const char *after(const char *name, const char *words)
{
    for (;; name++, words++) {
        name += strspn(name, SEPARATORS);
        words += strspn(words, SEPARATORS);
        if (!*words) {
            return name;
        }
        if (lk_lower(*name) != lk_lower(*words)) {
            return NULL;
        }
    }
}

static bool has_value(const FcPattern *font, const char *property, const char *name)
{
    const char *value;
    for (int i = 0; (value = text_of(font, property, i)); i++) {
        const char *rest = after(name, value);
        if (rest && !*rest) {
            return true;
        }
    }
    return false;
}

static bool is_called(const FcPattern *font, const char *name)
{
    const char *family;
    for (int i = 0; (family = text_of(font, FC_FAMILY, i)); i++) {
        const char *style = after(name, family);
        if (style && (!*style || has_value(font, FC_STYLE, style))) {
            return true;
        }
    }
    return has_value(font, FC_FULLNAME, name);
}

static int distance_from_regular(const FcPattern *font)
{
    return abs(number_of(font, FC_WEIGHT, FC_WEIGHT_REGULAR) - FC_WEIGHT_REGULAR) +
           abs(number_of(font, FC_WIDTH, FC_WIDTH_NORMAL) - FC_WIDTH_NORMAL) +
           number_of(font, FC_SLANT, FC_SLANT_ROMAN);
}

/* A total order, so that the choice does not depend on the order of fontconfig's list. */
static bool is_better(const FcPattern *a, const FcPattern *b)
{
    int order = distance_from_regular(a) - distance_from_regular(b);
    order = order ? order : strcmp(text_of(a, FC_FILE, 0), text_of(b, FC_FILE, 0));
    return order ? order < 0 : number_of(a, FC_INDEX, 0) < number_of(b, FC_INDEX, 0);
}

static bool take(const FcPattern *font, lk_buffer *path, uint32_t *face, lk_error *err)
{
    lk_put_text(path, text_of(font, FC_FILE, 0));
    *face = (uint32_t)number_of(font, FC_INDEX, 0);
    return lk_buffer_ok(path, err);
}

static bool find_named(const FcFontSet *fonts, const char *name, lk_buffer *path, uint32_t *face,
                       lk_error *err)
{
    const FcPattern *best = NULL;
    lk_nearest nearest = {.typed = name};
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        const FcPattern *font = fonts->fonts[i];
        if (!text_of(font, FC_FILE, 0) || !text_of(font, FC_FAMILY, 0)) {
            continue;
        }
        lk_offer(&nearest, text_of(font, FC_FAMILY, 0));
        if (is_called(font, name) && (!best || is_better(font, best))) {
            best = font;
        }
    }
    if (best) {
        return take(best, path, face, err);
    }
    const char *const cause = "no file and no installed font has this name";
    return nearest.best ? lk_refuse(err, "%s; did you mean %s?", cause, nearest.best)
                        : lk_refuse(err, "%s; `fc-list : family style` lists the fonts", cause);
}

static bool find_generic(FcConfig *config, const char *name, lk_buffer *path, uint32_t *face,
                         lk_error *err)
{
    /* Naming a language keeps the locale out of the choice. */
    FcPattern *wish =
        FcPatternBuild(NULL, FC_FAMILY, FcTypeString, name, FC_LANG, FcTypeString, "en", NULL);
    if (!wish) {
        return lk_no_memory(err);
    }
    FcConfigSubstitute(config, wish, FcMatchPattern);
    FcDefaultSubstitute(wish);
    FcResult result;
    FcPattern *font = FcFontMatch(config, wish, &result);
    const bool ok = font && text_of(font, FC_FILE, 0)
                        ? take(font, path, face, err)
                        : lk_refuse(err, "no font is installed; name a font file");
    if (font) {
        FcPatternDestroy(font);
    }
    FcPatternDestroy(wish);
    return ok;
}

bool lk_find_installed_font(const char *name, lk_buffer *path, uint32_t *face, lk_error *err)
{
    /* Not the default configuration, which belongs to the program and is never freed. */
    FcConfig *config = FcInitLoadConfigAndFonts();
    if (!config) {
        return lk_refuse(err, "fontconfig cannot list the installed fonts; name a font file");
    }
    const bool ok = lk_find_name(generic_families, name)
                        ? find_generic(config, name, path, face, err)
                        : find_named(FcConfigGetFonts(config, FcSetSystem), name, path, face, err);
    FcConfigDestroy(config);
    return ok;
}
