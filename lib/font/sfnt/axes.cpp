#include "font/sfnt/axes.hpp"

#include "font/sfnt/bytes.hpp"
#include "font/sfnt/names.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::size_t fvar_header_size = 16, axis_record_size = 20;

// "Semi Bold" is also written "SemiBold" and "semi-bold".
std::string style_key(std::string_view name) {
  std::string key = lowercase(name);
  std::erase_if(key, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  return key;
}

std::vector<double> named_position(const DesignSpace& space, const Names& names,
                                   const std::string& wanted) {
  std::vector<std::string> known;
  const std::string key = style_key(wanted);
  for (const NamedInstance& instance : space.instances) {
    const std::string style = find_name(names, instance.style);
    if (!key.empty() &&
        (key == style_key(style) || key == style_key(find_name(names, instance.postscript))))
      return instance.position;
    known.push_back(in_quotes(style));
  }
  throw Error(Code::missing_face,
              fmt::format("the font has no instance {}; it has {}", in_quotes(wanted),
                          known.empty() ? "none with a name" : joined(known, ", ")));
}

std::string describe_axes(const DesignSpace& space) {
  std::vector<std::string> known;
  known.reserve(space.axes.size());
  for (const FontAxis& axis : space.axes)
    known.push_back(fmt::format("{} from {:g} to {:g}", as_utf8(axis.tag), axis.min, axis.max));
  return joined(known, ", ");
}

}  // namespace

DesignSpace read_design_space(std::string_view fvar) {
  constexpr std::string_view what = "the fvar table";
  if (fvar.empty()) return {};
  ByteReader header(fvar, what, 4);
  const std::size_t first = header.u16();
  header.u16();
  const std::size_t axes = header.u16(), axis_size = header.u16();
  const std::size_t instances = header.u16(), instance_size = header.u16();
  ByteReader records(fvar, what, first);
  DesignSpace space;
  for (std::size_t i = 0; i < axes; ++i) {
    ByteReader in(records.take(axis_size), what);
    FontAxis axis{std::string(in.take(4)), in.fixed(), in.fixed(), in.fixed(), in.u16(), in.u16()};
    if (axis.min > axis.normal || axis.normal > axis.max)
      throw Error(Code::damaged_font,
                  fmt::format("the default of axis {} is out of its range", in_quotes(axis.tag)));
    space.axes.push_back(std::move(axis));
  }
  for (std::size_t i = 0; i < instances; ++i) {
    ByteReader in(records.take(instance_size), what);
    NamedInstance instance{in.u16(), NamedInstance::no_name, {}, in.u16()};
    while (instance.position.size() < axes) instance.position.push_back(in.fixed());
    if (!in.done()) instance.postscript = in.u16();
    space.instances.push_back(std::move(instance));
  }
  return space;
}

std::string fvar_table(const DesignSpace& space) {
  const bool has_postscript = ranges::any_of(space.instances, [](const NamedInstance& instance) {
    return instance.postscript != NamedInstance::no_name;
  });
  std::string out;
  put(out, 4, 0x10000);
  for (const std::size_t field :
       {fvar_header_size, std::size_t{2}, space.axes.size(), axis_record_size,
        space.instances.size(), 4 * space.axes.size() + (has_postscript ? 6 : 4)})
    put(out, 2, field);
  for (const FontAxis& axis : space.axes) {
    out += axis.tag;
    for (const double value : {axis.min, axis.normal, axis.max}) put_fixed(out, value);
    put_u16s(out, {axis.flags, axis.name});
  }
  for (const NamedInstance& instance : space.instances) {
    put_u16s(out, {instance.style, instance.flags});
    for (const double value : instance.position) put_fixed(out, value);
    if (has_postscript) put(out, 2, instance.postscript);
  }
  return out;
}

std::vector<double> position_for(const Container& font, const std::vector<Variation>& variations,
                                 const std::optional<std::string>& instance) {
  const DesignSpace space = read_design_space(font.table("fvar"));
  if (space.axes.empty())
    throw Error(Code::missing_face, fmt::format("the font is not variable, so it takes no {}",
                                                instance ? "instance" : "variation"));
  std::vector<double> position;
  position.reserve(space.axes.size());
  for (const FontAxis& axis : space.axes) position.push_back(axis.normal);
  if (instance) position = named_position(space, read_names(font.table("name")), *instance);
  for (const Variation& wanted : variations) {
    bool found = false;
    for (std::size_t i = 0; i < space.axes.size(); ++i) {
      const FontAxis& axis = space.axes[i];
      if (trim(axis.tag) != wanted.axis) continue;
      if (!(wanted.value > axis.min - 1e-4 && wanted.value < axis.max + 1e-4))
        throw Error(Code::missing_face,
                    fmt::format("{}={} is out of range; the font has {}", wanted.axis, wanted.value,
                                describe_axes(space)));
      position[i] = wanted.value;
      found = true;
    }
    if (!found)
      throw Error(Code::missing_face, fmt::format("the font has no axis {}; it has {}",
                                                  in_quotes(wanted.axis), describe_axes(space)));
  }
  return position;
}

}  // namespace CONIFY_NAMESPACE
