// Each function copies one structure of the OpenType specification's chapter on GPOS, and is named
// after it. Only value records and anchors change: their deltas go into their numbers.
#include "font/instance/positioning.hpp"

#include <array>
#include <bit>

namespace CONIFY_NAMESPACE {
namespace {

namespace lookup_type {
constexpr std::size_t single = 1, pair = 2, cursive = 3, on_ligature = 5, context = 7,
                      chained_context = 8, extension = 9;
}

// A value record has up to four numbers, and then up to four devices for them. Its format has a bit
// for each of the eight.
constexpr unsigned value_numbers = 4, value_bits = 0xFF;

struct ValueFormat {
  unsigned old = 0;
  unsigned now = 0;  // gains the numbers that vary, and loses the devices that only varied
};

// Of the first and the second glyph. A single adjustment has only the first.
using ValueFormats = std::array<ValueFormat, 2>;

std::size_t shape_of(const ValueFormats& formats) {
  return formats[0].old | formats[0].now << 8 | formats[1].old << 16 | formats[1].now << 24;
}

class Positioning {
 public:
  explicit Positioning(const CommonLayout& layout) : layout_(layout) {}

  SubtableId lookup(std::size_t position) {
    return layout_.copy(position, "Lookup", 0, [&](SubtableCopy& lookup) {
      constexpr unsigned has_mark_set = 0x10;
      const std::size_t type = lookup.field(), flags = lookup.field();
      lookup.links(lookup.field(), [&](std::size_t at) { return subtable(at, type); });
      lookup.fields((flags & has_mark_set) != 0 ? 1 : 0);
    });
  }

 private:
  using Device = CommonLayout::Device;

  SubtableId subtable(std::size_t position, std::size_t type) {
    return layout_.copy(position, "Subtable", type, [&](SubtableCopy& table) {
      const std::size_t format = table.field();
      const bool is_context = type == lookup_type::context || type == lookup_type::chained_context;
      const std::size_t formats = is_context ? 3 : type <= lookup_type::pair ? 2 : 1;
      if (type == 0 || type > lookup_type::extension || format == 0 || format > formats)
        throw Error(Code::unsupported_font, "the GPOS table has a lookup of an unknown kind");
      if (is_context) return context(table, format, type == lookup_type::chained_context);
      if (type == lookup_type::extension) return extension(table);
      layout_.link_coverages(table);
      if (type == lookup_type::single) return single_adjustment(table, format);
      if (type == lookup_type::pair) return format == 1 ? glyph_pairs(table) : class_pairs(table);
      if (type == lookup_type::cursive) return anchors(table, 2 * table.field());
      mark_attachment(table, type == lookup_type::on_ligature);
    });
  }

  void extension(SubtableCopy& table) {
    const std::size_t type = table.field();
    if (type == lookup_type::extension)
      throw Error(Code::damaged_font, "the GPOS table has an extension of an extension");
    table.links(
        1, [&](std::size_t at) { return subtable(at, type); }, 4);
  }

  static ValueFormats read_formats(SubtableCopy& table, std::size_t count) {
    constexpr unsigned number_bits = (1 << value_numbers) - 1;
    ValueFormats formats;
    for (std::size_t i = 0; i < count; ++i) {
      const unsigned old = table.in.u16() & value_bits;
      // No record may become empty: after a pair with a second value, a shaper skips that glyph.
      const unsigned numbers = old & number_bits;
      formats[i] = {old, numbers != 0 ? numbers : old >> value_numbers};
    }
    return formats;
  }

  // Reads past `count` sets of records, and notes in the formats what they need.
  void survey(SubtableCopy& records, std::size_t count, ValueFormats& formats) const {
    for (; count > 0 && shape_of(formats) != 0; --count) {
      for (ValueFormat& format : formats) {
        records.in.take(2 * std::size_t(std::popcount(format.old % (1 << value_numbers))));
        for (unsigned i = 0; i < value_numbers; ++i) {
          if ((format.old >> (value_numbers + i) & 1) == 0) continue;
          const Device device = layout_.read_device(records);
          if (device.delta != 0) format.now |= 1 << i;
          if (device.by_size != 0) format.now |= 1 << (value_numbers + i);
        }
      }
    }
  }

  void value_record(SubtableCopy& table, const ValueFormat& format) const {
    std::array<int, value_numbers> numbers{};
    std::array<Device, value_numbers> devices{};
    for (unsigned i = 0; i < value_numbers; ++i)
      if ((format.old >> i & 1) != 0) numbers[i] = table.in.i16();
    for (unsigned i = 0; i < value_numbers; ++i)
      if ((format.old >> (value_numbers + i) & 1) != 0) devices[i] = layout_.read_device(table);
    for (unsigned i = 0; i < value_numbers; ++i)
      if ((format.now >> i & 1) != 0) add_varied(table, numbers[i], devices[i]);
    for (unsigned i = 0; i < value_numbers; ++i)
      if ((format.now >> (value_numbers + i) & 1) != 0) layout_.link_device(table, devices[i]);
  }

  void value_records(SubtableCopy& table, std::size_t count, const ValueFormats& formats) const {
    for (; count > 0 && shape_of(formats) != 0; --count)
      for (const ValueFormat& format : formats) value_record(table, format);
  }

  void single_adjustment(SubtableCopy& table, std::size_t format) const {
    ValueFormats formats = read_formats(table, 1);
    SubtableCopy ahead = table;
    survey(ahead, format == 1 ? 1 : ahead.field(), formats);
    table.add(formats[0].now);
    value_records(table, format == 1 ? 1 : table.field(), formats);
  }

  void glyph_pairs(SubtableCopy& table) {
    ValueFormats formats = read_formats(table, 2);
    SubtableCopy ahead = table;
    for (std::size_t count = ahead.field(); count > 0; --count)
      if (const std::size_t set = ahead.target(); set != 0) survey_pair_set(set, formats);
    for (const ValueFormat& format : formats) table.add(format.now);
    table.links(table.field(), [&](std::size_t position) {
      return layout_.copy(position, "PairSet", shape_of(formats), [&](SubtableCopy& set) {
        for (std::size_t count = set.field(); count > 0; --count) {
          set.fields(1);  // the second glyph
          value_records(set, 1, formats);
        }
      });
    });
  }

  // Many glyphs share one set.
  void survey_pair_set(std::size_t position, ValueFormats& formats) {
    const auto [known, is_new] = surveys_.try_emplace({position, shape_of(formats)}, formats);
    if (is_new) {
      ValueFormats& needed = known->second;
      layout_.graph().read(position, [&](SubtableCopy& set) {
        for (std::size_t count = set.in.u16(); count > 0; --count) {
          set.in.u16();
          survey(set, 1, needed);
        }
      });
    }
    formats = known->second;
  }

  void class_pairs(SubtableCopy& table) const {
    ValueFormats formats = read_formats(table, 2);
    SubtableCopy ahead = table;
    ahead.fields(2);  // the offsets of the classes
    const std::size_t rows = ahead.field(), columns = ahead.field();
    survey(ahead, rows * columns, formats);
    for (const ValueFormat& format : formats) table.add(format.now);
    layout_.link_classes(table, 2);
    table.fields(2);
    value_records(table, rows * columns, formats);
  }

  void anchor(SubtableCopy& table) const {
    constexpr unsigned plain = 1, with_point = 2, with_devices = 3;
    const unsigned format = table.in.u16();
    if (format != with_devices) {
      table.add(format);
      return table.fields(format == with_point ? 3 : 2);
    }
    const int x = table.in.i16(), y = table.in.i16();
    const Device across = layout_.read_device(table), up = layout_.read_device(table);
    const bool keeps_devices = across.by_size != 0 || up.by_size != 0;
    table.add(keeps_devices ? with_devices : plain);
    add_varied(table, x, across);
    add_varied(table, y, up);
    if (!keeps_devices) return;
    layout_.link_device(table, across);
    layout_.link_device(table, up);
  }

  void anchors(SubtableCopy& parent, std::size_t count) const {
    parent.links(count, [&](std::size_t position) {
      return layout_.copy(position, "Anchor", 0, [&](SubtableCopy& table) { anchor(table); });
    });
  }

  void mark_attachment(SubtableCopy& table, bool on_ligatures) const {
    layout_.link_coverages(table);
    const std::size_t classes = table.field();
    table.links(1, [&](std::size_t position) {
      return layout_.copy(position, "MarkArray", 0, [&](SubtableCopy& marks) {
        for (std::size_t count = marks.field(); count > 0; --count) {
          marks.fields(1);  // its class
          anchors(marks, 1);
        }
      });
    });
    const auto matrix = [&](std::size_t position) {
      return layout_.copy(position, "AnchorMatrix", classes,
                          [&](SubtableCopy& rows) { anchors(rows, rows.field() * classes); });
    };
    table.links(1, [&](std::size_t position) {
      return on_ligatures ? layout_.list(position, "LigatureArray", classes, matrix)
                          : matrix(position);
    });
  }

  // A record of a lookup to apply has two fields. A rule's input leaves out its first glyph.
  static void context_rule(SubtableCopy& rule, bool is_chained) {
    if (is_chained) rule.fields(rule.field());
    const std::size_t input = std::max<std::size_t>(rule.field(), 1) - 1;
    if (!is_chained) return rule.fields(input + 2 * rule.field());
    rule.fields(input);
    rule.fields(rule.field());
    rule.fields(2 * rule.field());
  }

  void context(SubtableCopy& table, std::size_t format, bool is_chained) const {
    constexpr std::size_t by_classes = 2, by_coverages = 3;
    const std::size_t sequences = is_chained ? 3 : 1;  // backtrack, input and lookahead
    if (format == by_coverages && is_chained) {
      for (std::size_t i = 0; i < sequences; ++i) layout_.link_coverages(table, table.field());
      return table.fields(2 * table.field());
    }
    if (format == by_coverages) {
      const std::size_t glyphs = table.field(), lookups = table.field();
      layout_.link_coverages(table, glyphs);
      return table.fields(2 * lookups);
    }
    layout_.link_coverages(table);
    layout_.link_classes(table, format == by_classes ? sequences : 0);
    const auto rule = [&](std::size_t position) {
      return layout_.copy(position, "Rule", sequences,
                          [&](SubtableCopy& each) { context_rule(each, is_chained); });
    };
    table.links(table.field(), [&](std::size_t position) {
      return layout_.list(position, "RuleSet", sequences, rule);
    });
  }

  const CommonLayout& layout_;
  // The formats after a pair set, by its position and the formats before it.
  std::map<std::pair<std::size_t, std::size_t>, ValueFormats> surveys_;
};

}  // namespace

SubtableId copy_positioning_lookups(const CommonLayout& layout, std::size_t list) {
  Positioning positioning(layout);
  return layout.list(list, "LookupList", 0,
                     [&](std::size_t position) { return positioning.lookup(position); });
}

}  // namespace CONIFY_NAMESPACE
