#include "svg/xml/entities.hpp"

#include "conify/result.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The name of the reference whose & is at `at`; empty if it is none.
std::string_view reference_at(std::string_view text, std::size_t at) {
  std::size_t end = at + 1;
  while (end < text.size() && (is_word(text[end]) || contains("#.:", text.substr(end, 1)))) ++end;
  return text.substr(end, 1) == ";" ? text.substr(at + 1, end - at - 1) : std::string_view();
}

std::optional<char32_t> character(std::string_view name) {
  if (name == "amp") return '&';
  if (name == "lt") return '<';
  if (name == "gt") return '>';
  if (name == "quot") return '"';
  if (name == "apos") return '\'';
  if (!name.starts_with('#')) return std::nullopt;
  const auto code =
      name.starts_with("#x") ? parse_unsigned(name.substr(2), 16) : parse_unsigned(name.substr(1));
  if (!code || *code == 0 || !is_unicode_scalar(*code)) return std::nullopt;
  return *code;
}

// Copies the text, offering each reference to replace(name), which returns whether it did.
template <class Replace>
void substitute(std::string_view text, std::string& out, Replace replace) {
  for (std::size_t at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
    out += text.substr(0, at);
    const std::string_view name = reference_at(text, at);
    const bool replaced = !name.empty() && replace(name);
    if (!replaced) out += '&';
    text.remove_prefix(at + (replaced ? name.size() + 2 : 1));
  }
  out += text;
}

}  // namespace

void Entities::declare(std::string_view name, std::optional<std::string_view> value) {
  Entity entity;
  if (value) {
    // Numeric references are replaced now, and named ones when the entity is used.
    std::string& out = entity.value.emplace();
    substitute(*value, out, [&](std::string_view inner) {
      const auto code = inner.starts_with('#') ? character(inner) : std::nullopt;
      if (code) append_utf8(out, *code);
      return code.has_value();
    });
  }
  entities_.emplace(name, std::move(entity));
}

std::size_t Entities::measure(std::string_view name, int depth, int& height) {
  if (name.empty()) throw Error(Code::malformed_svg, "a & starts no reference; write &amp;");
  if (character(name)) return 0;
  const auto found = entities_.find(name);
  if (found == entities_.end() && (!undeclared_allowed_ || name.starts_with('#')))
    throw Error(Code::malformed_svg, fmt::format("the entity {} is not declared", in_quotes(name)));
  if (found == entities_.end() || !found->second.value) return 0;
  Entity& entity = found->second;
  if (entity.open)
    throw Error(Code::malformed_svg,
                fmt::format("the entity {} refers to itself", in_quotes(name)));
  if (depth + entity.height >= limits::entity_depth)
    throw Error(Code::past_limit, fmt::format("entity expansion is past the limit of {} levels",
                                              limits::entity_depth));
  if (!entity.size) {
    const std::string& value = *entity.value;
    entity.open = true;
    std::size_t size = value.size();
    for (std::size_t at = value.find('&'); at != std::string_view::npos;
         at = value.find('&', at + 1))
      size = std::min(size + measure(reference_at(value, at), depth + 1, entity.height),
                      limits::entity_bytes + 1);
    entity.open = false;
    entity.size = size;
    if (contains(value, "<")) markup_ += value;
  }
  height = std::max(height, entity.height + 1);
  return *entity.size;
}

std::optional<Entities::Fault> Entities::check(std::string_view text) {
  for (std::size_t at = text.find('&'); at != std::string_view::npos; at = text.find('&', at + 1)) {
    try {
      int height = 0;
      total_ += measure(reference_at(text, at), 0, height);
    } catch (const Error& error) {
      return Fault{at, error.diagnostic().message, error.diagnostic().code};
    }
    if (total_ > limits::entity_bytes)
      return Fault{
          at,
          fmt::format("entity expansion is past the limit of {} MiB", limits::entity_bytes >> 20),
          Code::past_limit};
  }
  return std::nullopt;
}

bool Entities::expand(std::string_view text, std::string& out) const {
  bool known = true;
  substitute(text, out, [&](std::string_view name) {
    if (const auto code = character(name)) {
      append_utf8(out, *code);
      return true;
    }
    const auto found = entities_.find(name);
    // Only a measured entity is known to be finite.
    if (found == entities_.end() || !found->second.size) {
      known = false;
      return false;
    }
    known = expand(*found->second.value, out) && known;
    return true;
  });
  return known;
}

}  // namespace CONIFY_NAMESPACE
