#include "font/instance/layout.hpp"

#include "font/instance/positioning.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::string_view gdef_name = "the GDEF table";

// The place that a 32-bit offset of the header leads to, if the table's version has that field.
std::size_t optional_part(std::string_view table, std::string_view what,
                          std::uint32_t since_version, std::size_t field) {
  if (table.empty() || ByteReader(table, what).u32() < since_version) return 0;
  return ByteReader(table, what, field).u32();
}

bool holds_at(const TableGraph& graph, std::size_t conditions, std::span<const int> location) {
  ByteReader offsets = graph.reader(conditions);
  for (std::size_t count = offsets.u16(); count > 0; --count) {
    ByteReader condition = graph.reader(conditions + offsets.u32());
    if (condition.u16() != 1)
      throw Error(Code::unsupported_font, "a feature varies by a condition of an unknown format");
    const std::size_t axis = condition.u16();
    const int least = condition.i16(), most = condition.i16();
    const int value = axis < location.size() ? location[axis] : 0;
    if (value < least || value > most) return false;
  }
  return true;
}

// By the index of a feature, the position of the one that takes its place.
using Alternates = std::map<std::size_t, std::size_t>;

// The first record whose conditions hold counts.
Alternates alternates_at(TableGraph& graph, std::size_t variations, std::span<const int> location) {
  if (variations == 0) return {};
  ByteReader records = graph.reader(variations);
  records.u32();  // the version
  for (std::size_t count = records.u32(); count > 0; --count) {
    const std::size_t conditions = records.u32(), substitutions = records.u32();
    if (conditions != 0 && !holds_at(graph, variations + conditions, location)) continue;
    Alternates alternates;
    if (substitutions == 0) return alternates;
    graph.read(variations + substitutions, [&](SubtableCopy& table) {
      table.in.u32();  // the version
      for (std::size_t left = table.in.u16(); left > 0; --left) {
        const std::size_t index = table.in.u16();
        alternates.emplace(index, table.target(4));
      }
    });
    return alternates;
  }
  return {};
}

// A count, and that many tags with an offset each.
template <class Copy>
void tagged_links(SubtableCopy& list, Copy copy_target) {
  for (std::size_t count = list.field(); count > 0; --count) {
    list.fields(2);
    list.links(1, copy_target);
  }
}

SubtableId copy_scripts(TableGraph& graph, std::size_t list) {
  const auto language = [&](std::size_t position) {
    return graph.copy({0, position, "LangSys"}, [](SubtableCopy& table) {
      table.fields(2);  // a reserved offset, and the required feature
      table.fields(table.field());
    });
  };
  const auto script = [&](std::size_t position) {
    return graph.copy({0, position, "Script"}, [&](SubtableCopy& table) {
      table.links(1, language);
      tagged_links(table, language);
    });
  };
  return graph.copy({0, list, "ScriptList"},
                    [&](SubtableCopy& table) { tagged_links(table, script); });
}

// Only a feature's tag tells how large its parameters are. Other features have none.
std::size_t parameters_size(const TableGraph& graph, std::size_t position, std::string_view tag) {
  constexpr std::size_t optical_size = 10, stylistic_set = 4, variants = 14, each_character = 3;
  if (position == 0) return 0;
  if (tag == "size") return optical_size;
  if (tag.starts_with("ss")) return stylistic_set;
  if (!tag.starts_with("cv")) return 0;
  return variants + each_character * graph.reader(position + variants - 2).u16();
}

SubtableId copy_feature(TableGraph& graph, std::size_t position, std::string_view tag) {
  const std::size_t offset = graph.reader(position).u16();
  const std::size_t size = parameters_size(graph, offset == 0 ? 0 : position + offset, tag);
  const auto parameters = [&](std::size_t at) {
    return graph.copy({0, at, "FeatureParams", size}, [&](SubtableCopy& table) {
      table.out.bytes = table.in.take(size);
      table.out.bytes.append(size % 2, '\0');
    });
  };
  return graph.copy({0, position, "Feature", size}, [&](SubtableCopy& table) {
    const std::size_t at = table.target();
    table.link_to(size == 0 ? 0 : at, parameters);
    table.fields(table.field());
  });
}

SubtableId copy_features(TableGraph& graph, std::size_t list, const Alternates& alternates) {
  // It sorts right after the header, since an alternate may lie before it in the old table.
  return graph.copy({-1, list, "FeatureList"}, [&](SubtableCopy& table) {
    for (std::size_t index = 0, count = table.field(); index < count; ++index) {
      const std::string_view tag = table.in.take(4);
      const std::size_t usual = table.target();
      const auto alternate = alternates.find(index);
      table.out.bytes += tag;
      table.link_to(alternate == alternates.end() ? usual : alternate->second,
                    [&](std::size_t position) { return copy_feature(graph, position, tag); });
    }
  });
}

// GSUB and GPOS have the same header, scripts and features.
template <class CopyLookups>
std::string with_features_pinned(TableGraph& graph, const Alternates& alternates,
                                 CopyLookups copy_lookups) {
  graph.copy({-1, 0, "Header"}, [&](SubtableCopy& header) {
    header.in.u32();
    put(header.out.bytes, 4, 0x10000);
    header.links(1, [&](std::size_t list) { return copy_scripts(graph, list); });
    header.links(1, [&](std::size_t list) { return copy_features(graph, list, alternates); });
    header.links(1, copy_lookups);
  });
  return graph.serialized();
}

std::size_t feature_variations(std::string_view table, std::string_view what) {
  return optional_part(table, what, 0x10001, 10);
}

void pin_substitution(std::span<const int> location, std::string& gsub) {
  constexpr std::string_view what = "the GSUB table";
  const std::size_t variations = feature_variations(gsub, what);
  if (variations == 0) return;
  TableGraph graph(gsub, what);
  // Offsets only lead forward, so the rest of the table holds all the lookups. None of them varies.
  const auto the_rest = [&](std::size_t list) {
    return graph.copy({lookup_section, list}, [&](SubtableCopy& rest) {
      rest.out.bytes = rest.in.take(gsub.size() - list);
    });
  };
  gsub = with_features_pinned(graph, alternates_at(graph, variations, location), the_rest);
}

void pin_positioning(std::span<const int> location, const ItemDeltas& deltas, std::string& gpos) {
  constexpr std::string_view what = "the GPOS table";
  const std::size_t variations = feature_variations(gpos, what);
  if (variations == 0 && deltas.empty()) return;
  TableGraph graph(gpos, what);
  const CommonLayout layout(graph, deltas);
  gpos = with_features_pinned(
      graph, alternates_at(graph, variations, location),
      [&](std::size_t list) { return copy_positioning_lookups(layout, list); });
}

void copy_caret(const CommonLayout& layout, SubtableCopy& caret) {
  constexpr unsigned plain = 1, with_device = 3;
  const unsigned format = caret.in.u16();
  const int value = caret.in.i16();
  const auto device = format == with_device ? layout.read_device(caret) : CommonLayout::Device();
  caret.add(format == with_device && device.by_size == 0 ? plain : format);
  add_varied(caret, value, device);
  if (device.by_size != 0) layout.link_device(caret, device);
}

// A coverage, and an offset for each of its glyphs.
template <class Copy>
void link_by_glyph(const CommonLayout& layout, SubtableCopy& header, std::string_view kind,
                   Copy copy_item) {
  header.links(1, [&](std::size_t position) {
    return layout.copy(position, kind, 0, [&](SubtableCopy& list) {
      layout.link_coverages(list);
      list.links(list.field(), copy_item);
    });
  });
}

// Version 1.2 has all but the deltas.
std::string pinned_definitions(std::string_view gdef, const ItemDeltas& deltas) {
  TableGraph graph(gdef, gdef_name);
  const CommonLayout layout(graph, deltas);
  const auto points = [&](std::size_t position) {
    return layout.copy(position, "AttachPoint", 0,
                       [](SubtableCopy& list) { list.fields(list.field()); });
  };
  const auto caret = [&](std::size_t position) {
    return layout.copy(position, "CaretValue", 0,
                       [&](SubtableCopy& table) { copy_caret(layout, table); });
  };
  const auto mark_sets = [&](std::size_t position) {
    return layout.copy(position, "MarkGlyphSets", 0, [&](SubtableCopy& sets) {
      sets.fields(1);  // the format
      layout.link_coverages(sets, sets.field(), 4);
    });
  };
  graph.copy({0, 0, "Header"}, [&](SubtableCopy& header) {
    header.in.u32();
    put(header.out.bytes, 4, 0x10002);
    layout.link_classes(header);
    link_by_glyph(layout, header, "AttachList", points);
    link_by_glyph(layout, header, "LigCaretList", [&](std::size_t position) {
      return layout.list(position, "LigGlyph", 0, caret);
    });
    layout.link_classes(header);
    header.links(1, mark_sets);
  });
  return graph.serialized();
}

}  // namespace

void pin_layout(std::span<const int> location, Tables& tables) {
  const std::string gdef = tables.contains("GDEF") ? tables["GDEF"] : "";
  const std::size_t store = optional_part(gdef, gdef_name, 0x10003, 14);
  const ItemDeltas deltas =
      store == 0 ? ItemDeltas() : ItemDeltas(gdef, store, gdef_name, location);
  if (store != 0) tables["GDEF"] = pinned_definitions(gdef, deltas);
  if (tables.contains("GSUB")) pin_substitution(location, tables["GSUB"]);
  if (tables.contains("GPOS")) pin_positioning(location, deltas, tables["GPOS"]);
}

}  // namespace CONIFY_NAMESPACE
