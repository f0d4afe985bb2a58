#include "font/variable/new_axis.hpp"

#include "font/instance/layout.hpp"
#include "font/sfnt/axes.hpp"
#include "font/sfnt/fields.hpp"
#include "font/sfnt/names.hpp"
#include "font/sfnt/stat.hpp"
#include "font/sfnt/style_words.hpp"
#include "font/variable/item_store.hpp"
#include "font/variable/tuples.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::string_view lambda_tag = "LMBD", avar_name = "the avar table";
// The names of more could overflow the 64 kB of the name table.
constexpr std::size_t most_new_instances = 512;

int coordinate_of(int stop, const AxisStops& scale) {
  if (stop == 0) return 0;
  return static_cast<int>(
      std::lround(1.0 * axis_end * stop / (stop < 0 ? -scale.lowest() : scale.highest())));
}

void put_segment_map(std::string& out, std::map<int, int> map) {
  for (const int fixed : {-axis_end, 0, axis_end}) map[fixed] = fixed;
  put(out, 2, map.size());
  for (const auto& [from, to] : map) put_u16s(out, {from, to});
}

std::map<int, int> lambda_map(const AxisStops& scale) {
  const double normal = scale.factor_at(0);
  std::map<int, int> map;
  for (int stop = scale.lowest(); stop <= scale.highest(); ++stop) {
    if (stop == 0) continue;
    const double reach = scale.factor_at(stop < 0 ? scale.lowest() : scale.highest()) - normal;
    const double share = (scale.factor_at(stop) - normal) / std::abs(reach);
    const int from = static_cast<int>(std::lround(axis_end * share));
    if (stop % AxisStops::stops_per_knot == 0 || !map.contains(from))
      map[from] = coordinate_of(stop, scale);
  }
  return map;
}

std::string longer_avar(std::string_view old, std::size_t old_axes, const AxisStops& scale) {
  std::string out;
  put(out, 4, 0x10000);
  put(out, 4, old_axes + 1);
  ByteReader in(old, avar_name, old.empty() ? 0 : 6);
  const std::size_t mapped_axes = old.empty() ? 0 : in.u16();
  for (std::size_t axis = 0; axis < old_axes; ++axis) {
    const std::size_t count = axis < mapped_axes ? in.u16() : 0;
    if (count == 0) {
      put_segment_map(out, {});
      continue;
    }
    put(out, 2, count);
    out += in.take(4 * count);
  }
  put_segment_map(out, lambda_map(scale));
  return out;
}

// Where a table has the offset of its item variation store.
struct StorePlace {
  std::string_view table;
  std::uint32_t since_version;
  std::size_t field, size;

  std::string what() const { return fmt::format("the {} table", table); }
};

template <class Visit>
void for_each_store(Tables& tables, Visit visit) {
  static constexpr std::array<StorePlace, 6> places{{{"HVAR", 0, 4, 4},
                                                     {"VVAR", 0, 4, 4},
                                                     {"MVAR", 0, 10, 2},
                                                     {"GDEF", 0x10003, 14, 4},
                                                     {"BASE", 0x10001, 8, 4},
                                                     {"COLR", 0x10000, 30, 4}}};
  for (const StorePlace& place : places) {
    const auto found = tables.find(place.table);
    const std::string what = place.what();
    if (found == tables.end() || ByteReader(found->second, what).u32() < place.since_version)
      continue;
    const std::size_t store =
        ByteReader(found->second, what, place.field).unsigned_field(place.size);
    if (store != 0) visit(found->second, place, store);
  }
}

void widen_cvar(std::size_t old_axes, Tables& tables) {
  if (!tables.contains("cvar")) return;
  const std::size_t values = tables.contains("cvt ") ? tables["cvt "].size() / 2 : 0;
  std::vector<PackedTuple> tuples;
  for (Tuple& tuple : read_tuples(tables["cvar"], {"the cvar table", old_axes, 4, values, 1})) {
    tuple.region.emplace_back();
    tuples.push_back(packed(tuple, 1));
  }
  tables["cvar"] = tuple_store(tables["cvar"].substr(0, 4), tuples);
}

// Names the new axis and its knots in fvar, STAT and name.
class AxisNamer {
 public:
  AxisNamer(const AxisStops& scale, Tables& tables)
      : scale_(scale),
        tables_(tables),
        names_(read_names(tables["name"])),
        space_(read_design_space(tables["fvar"])),
        stat_(read_stat(tables["STAT"])),
        style_id_(style_name_id(names_)),
        style_(find_name(names_, style_id_)) {}

  void run(std::vector<Diagnostic>& notes) {
    const bool was_static = space_.axes.empty();
    if (tables_["STAT"].empty()) describe_old_style();
    if (was_static) add_postscript_prefix();
    const double normal = scale_.factor_at(0);
    const unsigned name = add_own_name(names_, "Lambda");
    space_.axes.push_back({std::string(lambda_tag), scale_.factor_at(scale_.lowest()), normal,
                           scale_.factor_at(scale_.highest()), 0, name});
    lambda_axis_ = style_axis(stat_, lambda_tag, name);
    // An instance of a font with this axis still names its place on it.
    std::erase_if(stat_.records, [&](const std::string& record) {
      return ranges::any_of(style_value(record).places,
                            [&](const StylePlace& place) { return place.axis == lambda_axis_; });
    });
    for (NamedInstance& instance : space_.instances) instance.position.push_back(normal);
    const std::vector<NamedInstance> styles = styles_to_repeat(was_static, notes);
    for (int stop = scale_.lowest(); stop <= scale_.highest(); stop += AxisStops::stops_per_knot)
      name_knot(stop, styles);
    tables_["fvar"] = fvar_table(space_);
    tables_["STAT"] = stat_table(stat_);
    tables_["name"] = name_table(names_);
  }

 private:
  static bool is_regular(std::string_view style) { return style.empty() || style == "Regular"; }

  void describe(std::string_view tag, std::string_view axis_name, double value,
                std::string_view word, bool elidable) {
    const StylePlace place{style_axis(stat_, tag, add_own_name(names_, axis_name)), value};
    stat_.records.push_back(style_record(place, add_own_name(names_, word), elidable));
  }

  // STAT has to list every axis. For a static font it also says what tells it from its family.
  void describe_old_style() {
    stat_.fallback_name = style_id_;
    for (const FontAxis& axis : space_.axes) style_axis(stat_, axis.tag, axis.name);
    if (!space_.axes.empty() || style_.empty() || !tables_.contains("OS/2")) return;
    std::vector<std::string> upright;
    std::string slanted;
    for (const std::string_view word : words(style_)) {
      if (is_italic_word(word)) slanted = word;
      if (!is_italic_word(word) && word != "Regular") upright.emplace_back(word);
    }
    describe("wght", "Weight",
             ByteReader(tables_["OS/2"], "the OS/2 table", field::os2::weight).u16(),
             upright.empty() ? "Regular" : joined(upright, " "), upright.empty());
    const unsigned marks = ByteReader(tables_["head"], "the head table", field::head::style).u16();
    if (slanted.empty() && (marks & mac_style::italic) != 0) slanted = "Italic";
    if (!slanted.empty()) describe("ital", "Italic", 1, slanted, false);
  }

  // A system names a place between the instances by this prefix, or else by the family. That would
  // be the same for a Regular and its Bold.
  void add_postscript_prefix() {
    std::string prefix = find_name(names_, name_id::postscript);
    std::erase_if(prefix, [](char c) { return !is_letter(c) && !is_digit(c); });
    std::erase_if(names_.records,
                  [](const NameRecord& each) { return each.id == name_id::postscript_prefix; });
    if (!is_regular(style_) && !prefix.empty())
      add_name(names_, name_id::postscript_prefix, prefix);
  }

  // The old instances and the default, each of which gets a name at every knot.
  std::vector<NamedInstance> styles_to_repeat(bool was_static,
                                              std::vector<Diagnostic>& notes) const {
    NamedInstance normal{style_id_, was_static ? name_id::postscript : NamedInstance::no_name, {}};
    for (const FontAxis& axis : space_.axes) normal.position.push_back(axis.normal);
    const auto knots =
        static_cast<std::size_t>(scale_.highest() - scale_.lowest()) / AxisStops::stops_per_knot;
    std::vector<NamedInstance> styles = space_.instances;
    if (knots * styles.size() > most_new_instances) {
      notes.push_back(coded(Code::long_name,
                            "only the default style gets named instances along the lambda axis: "
                            "the name table has no room for all"));
      styles.clear();
    }
    for (NamedInstance& style : styles) style.postscript = NamedInstance::no_name;
    styles.push_back(normal);
    return styles;
  }

  void name_knot(int stop, std::span<const NamedInstance> styles) {
    const double factor = scale_.factor_at(stop);
    const std::string words = fmt::format("Lambda {:g}", factor);
    const unsigned name = add_own_name(names_, words);
    stat_.records.push_back(style_record({lambda_axis_, factor}, name, stop == 0));
    for (NamedInstance instance : styles) {
      instance.position.back() = factor;
      const auto is_there = [&](const NamedInstance& old) {
        return old.position == instance.position;
      };
      if (ranges::any_of(space_.instances, is_there)) continue;
      const std::string style = find_name(names_, instance.style),
                        postscript = find_name(names_, instance.postscript);
      if (stop != 0 || style.empty())
        instance.style =
            is_regular(style) ? name : add_own_name(names_, fmt::format("{} {}", style, words));
      if (stop != 0 || postscript.empty()) {
        const std::string longer = postscript + postscript_form(words);
        const bool fits = !postscript.empty() && longer.size() <= longest_postscript_name;
        instance.postscript = fits ? add_own_name(names_, longer) : NamedInstance::no_name;
      }
      space_.instances.push_back(std::move(instance));
    }
  }

  const AxisStops& scale_;
  Tables& tables_;
  Names names_;
  DesignSpace space_;
  StyleTable stat_;
  unsigned style_id_;
  std::string style_;
  unsigned lambda_axis_ = 0;  // in STAT
};

}  // namespace

Tent tent_of(const AxisTent& tent, const AxisStops& scale) {
  return {coordinate_of(tent.low, scale), coordinate_of(tent.peak, scale),
          coordinate_of(tent.high, scale)};
}

void require_room_for_axis(const Tables& tables) {
  const auto fvar = tables.find("fvar"), avar = tables.find("avar");
  if (fvar == tables.end()) return;
  if (ranges::any_of(read_design_space(fvar->second).axes,
                     [](const FontAxis& axis) { return axis.tag == lambda_tag; }))
    throw Error(Code::unsupported_font,
                "the font has the axis LMBD already; choose an instance, or start from its source");
  if (avar != tables.end() && ByteReader(avar->second, avar_name).u16() > 1)
    throw Error(Code::unsupported_font, "a font with version 2 of avar cannot gain an axis");
}

void add_lambda_axis(const AxisStops& scale, Tables& tables, std::vector<Diagnostic>& notes) {
  const std::size_t old_axes = read_design_space(tables["fvar"]).axes.size();
  if (old_axes == 0) {
    // Without axes these mean nothing, and would be misread with one.
    erase_tables(tables, {"avar", "cvar", "MVAR", "HVAR", "VVAR"});
    pin_layout({}, tables);
    for_each_store(tables, [](std::string& table, const StorePlace& place, std::size_t /*store*/) {
      table.replace(place.field, place.size, place.size, '\0');
    });
    tables["HVAR"] = constant_advances(1, false);
    if (tables.contains("vmtx")) tables["VVAR"] = constant_advances(1, true);
  } else {
    for_each_store(tables, [](std::string& table, const StorePlace& place, std::size_t store) {
      add_axis_to_store(table, store, place.what());
    });
    widen_cvar(old_axes, tables);
  }
  tables["avar"] = longer_avar(tables["avar"], old_axes, scale);
  AxisNamer(scale, tables).run(notes);
}

}  // namespace CONIFY_NAMESPACE
