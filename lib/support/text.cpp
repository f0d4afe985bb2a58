#include "support/text.hpp"

#include <array>
#include <charconv>

#include "support/format.hpp"
#include "support/ranges.hpp"

namespace CONIFY_NAMESPACE {

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string lowercase(std::string_view text) {
  std::string lower(text);
  std::transform(lower.begin(), lower.end(), lower.begin(), to_lower);
  return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (true) {
    const std::size_t end = text.find(separator);
    parts.push_back(trim(text.substr(0, end)));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts)
    text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

std::string either_of(std::vector<std::string> choices) {
  if (choices.size() < 2) return joined(choices, "");
  const std::string last = std::move(choices.back());
  choices.pop_back();
  return joined(choices, ", ") + " or " + last;
}

std::vector<std::string_view> words(std::string_view text) {
  std::vector<std::string_view> parts;
  for (text = trim(text); !text.empty(); text = trim(text.substr(parts.back().size())))
    parts.push_back(text.substr(0, ranges::find_if(text, is_space) - text.begin()));
  return parts;
}

std::string in_quotes(std::string_view text) {
  std::size_t shown = std::min<std::size_t>(text.size(), 48);
  while (shown > 40 && shown < text.size() && (text[shown] & 0xC0) == 0x80) --shown;
  return "'" + as_utf8(text.substr(0, shown)) + (shown < text.size() ? "...'" : "'");
}

std::optional<unsigned> parse_unsigned(std::string_view text, int base) {
  unsigned value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

void append_utf8(std::string& out, char32_t code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
  out += static_cast<char>(lead[more] | (code >> (6 * more)));
  for (int i = more - 1; i >= 0; --i) out += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

std::optional<char32_t> take_utf8(std::string_view& text) {
  if (text.empty()) return std::nullopt;
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t more = lead < 0x80 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  if ((lead >= 0x80 && lead < 0xC0) || lead > 0xF4 || text.size() <= more) return std::nullopt;
  char32_t code = more == 0 ? lead : lead & (0x3F >> more);
  for (std::size_t i = 1; i <= more; ++i) {
    if ((text[i] & 0xC0) != 0x80) return std::nullopt;
    code = (code << 6) | (text[i] & 0x3F);
  }
  constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
  if (code < least[more] || !is_unicode_scalar(code)) return std::nullopt;
  text.remove_prefix(more + 1);
  return code;
}

std::string as_utf8(std::string_view text) {
  std::string_view rest = text;
  while (take_utf8(rest)) continue;
  if (rest.empty()) return std::string(text);
  std::string out;
  for (const char c : text) append_utf8(out, static_cast<unsigned char>(c));
  return out;
}

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const auto code = take_utf8(text);
    if (!code) {
      out += fmt::format("\\x{:02X}", static_cast<unsigned char>(text[0]));
      text.remove_prefix(1);
    } else if (!is_control(*code)) {
      append_utf8(out, *code);
    } else if (const std::size_t named = std::u32string_view(U"\n\r\t").find(*code); named < 3) {
      out += {'\\', "nrt"[named]};
    } else {
      const auto number = static_cast<unsigned>(*code);
      out += number < 0x80 ? fmt::format("\\x{:02X}", number) : fmt::format("\\u{:04X}", number);
    }
  }
  return out;
}

std::string escape_xml(std::string_view text) {
  const std::string valid = as_utf8(text);
  std::string_view rest = valid;
  std::string out;
  while (const auto code = take_utf8(rest)) {
    switch (*code) {
      case '&':
        out += "&amp;";
        break;
      case '<':
        out += "&lt;";
        break;
      case '>':
        out += "&gt;";
        break;
      case '"':
        out += "&quot;";
        break;
      default:
        if ((*code < ' ' && *code != '\t' && *code != '\n' && *code != '\r') || *code == 0xFFFE ||
            *code == 0xFFFF) {
          append_utf8(out, 0xFFFD);  // XML has no way to spell these
        } else if (is_control(*code)) {
          out += "&#" + std::to_string(*code) + ";";
        } else {
          append_utf8(out, *code);
        }
    }
  }
  return out;
}

std::string percent_decoded(std::string_view text) {
  std::string out;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = text[i] == '%' && i + 2 < text.size()
                          ? parse_unsigned(text.substr(i + 1, 2), 16)
                          : std::nullopt;
    out += byte ? static_cast<char>(*byte) : text[i];
    if (byte) i += 2;
  }
  return out;
}

int LineCounter::line_at(std::size_t offset) {
  const std::string_view before = text_.substr(0, offset);
  for (std::size_t i = before.find('\n', at_); i != std::string_view::npos;
       i = before.find('\n', i + 1))
    ++line_;
  for (std::size_t i = at_; has_cr_ && i < before.size(); ++i)
    if (text_[i] == '\r' && text_.substr(i + 1, 1) != "\n") ++line_;
  at_ = before.size();
  return line_;
}

}  // namespace CONIFY_NAMESPACE
