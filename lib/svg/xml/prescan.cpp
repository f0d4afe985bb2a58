#include "svg/xml/prescan.hpp"

#include <utility>

#include "conify/result.hpp"
#include "support/encoding.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr std::size_t levels_per_cut = 64;

constexpr bool is_name(char c) { return is_word(c) || c == ':' || c == '.'; }

class Prescanner {
 public:
  explicit Prescanner(std::string_view text) : text_(text) {}

  Prescan run() && {
    if (const std::size_t nul = text_.find('\0'); nul != std::string_view::npos)
      fail(nul, "a NUL byte is not allowed in XML");
    found_.blanked = text_;
    if (skip(byte_order_mark)) blank(0);
    while (next_markup()) markup();
    if (!open_.empty()) fail(text_.size(), "the file ends inside an element; it may be cut short");
    if (found_.tags.empty()) fail(text_.size(), "there is no root element");
    return std::move(found_);
  }

  std::optional<std::string_view> root_name() && {
    try {
      for (skip_space(); at("<?") || at("<!"); skip_space()) markup();
    } catch (const Error&) {
      return std::nullopt;
    }
    const std::string_view root = skip("<") ? name() : "";
    return at_ < text_.size() ? std::optional(root) : std::nullopt;
  }

 private:
  [[noreturn]] void fail(std::size_t offset, std::string message,
                         Code code = Code::malformed_svg) const {
    throw Error(code, std::move(message), LineCounter(text_).line_at(offset));
  }

  [[noreturn]] void malformed(std::string_view what) const {
    if (at_ >= text_.size()) fail(at_, "the file ends inside a tag; it may be cut short");
    fail(at_,
         fmt::format("malformed XML: expected {} at {}", what, in_quotes(text_.substr(at_, 16))));
  }

  bool at(std::string_view prefix) const { return text_.substr(at_).starts_with(prefix); }
  bool at_quote() const { return at("\"") || at("'"); }

  bool skip(std::string_view prefix) {
    if (!at(prefix)) return false;
    at_ += prefix.size();
    return true;
  }

  void skip_space() {
    while (at_ < text_.size() && is_space(text_[at_])) ++at_;
  }

  std::string_view name() {
    const std::size_t start = at_;
    while (at_ < text_.size() && is_name(text_[at_])) ++at_;
    return text_.substr(start, at_ - start);
  }

  // What stands before `end`, which is skipped too.
  std::string_view through(std::string_view end) {
    const std::size_t start = at_, found = text_.find(end, at_);
    if (found == std::string_view::npos)
      fail(start, fmt::format("the closing {} is missing; the file may be cut short", end));
    at_ = found + end.size();
    return text_.substr(start, found - start);
  }

  std::string_view literal() { return through(text_.substr(at_++, 1)); }

  void blank(std::size_t from) {
    for (std::size_t i = from; i < at_ && i < found_.blanked.size(); ++i)
      if (text_[i] != '\n') found_.blanked[i] = ' ';
  }

  void check_references(std::string_view part) {
    if (const auto fault = found_.entities.check(part))
      fail(part.data() - text_.data() + fault->offset, fault->reason, fault->code);
  }

  bool next_markup() {
    const std::size_t end = std::min(text_.find('<', at_), text_.size());
    const std::string_view between = text_.substr(at_, end - at_);
    if (open_.empty() && !trim(between).empty())
      fail(trim(between).data() - text_.data(), "malformed XML: text outside the root element");
    check_references(between);
    at_ = end;
    return end < text_.size();
  }

  void markup() {
    const std::size_t start = at_;
    if (!at("</") && ++nodes_ > limits::elements)
      fail(at_,
           fmt::format("the file is past the limit of {} elements and comments", limits::elements),
           Code::past_limit);
    if (skip("<!--")) {
      through("-->");
    } else if (skip("<?")) {
      instruction(through("?>"));
      blank(start);
    } else if (!open_.empty() && skip("<![CDATA[")) {
      through("]]>");
    } else if (found_.tags.empty() && skip("<!DOCTYPE")) {
      doctype();
      blank(start);
    } else if (skip("</")) {
      end_tag(start);
    } else {
      start_tag();
    }
  }

  void instruction(std::string_view content) {
    if (content.starts_with("xml-stylesheet")) found_.links_style_sheet = true;
    const std::string lower = lowercase(content.substr(0, 200));
    const std::size_t quote = lower.find_first_of("\"'", lower.find("encoding"));
    if (!lower.starts_with("xml ") || quote == std::string::npos) return;
    const std::string name =
        lower.substr(quote + 1, lower.find(lower[quote], quote + 1) - quote - 1);
    // In these, bytes of other characters look like markup.
    if (name.starts_with("iso-2022") || name == "utf-7")
      fail(at_, "the declared encoding is not supported; save the file as UTF-8",
           Code::bad_encoding);
    // A byte order mark overrules the declaration.
    if (!name.starts_with("utf") && !text_.starts_with(byte_order_mark)) found_.code_page = name;
  }

  void doctype() {
    found_.entities.allow_undeclared();
    for (bool subset = false; subset || !skip(">");) {
      if (at_ >= text_.size()) malformed(">");
      if (skip("<!--")) {
        through("-->");
      } else if (skip("<?")) {
        through("?>");
      } else if (skip("<!ENTITY")) {
        entity();
      } else if (skip("<!ATTLIST")) {
        attribute_list();
      } else if (at_quote()) {
        literal();
      } else {
        subset = at("[") || (subset && !at("]"));
        ++at_;
      }
    }
  }

  void entity() {
    skip_space();
    const std::string_view declared = name();  // empty for a parameter entity
    skip_space();
    if (!declared.empty())
      found_.entities.declare(declared,
                              at_quote() ? std::optional(found_.decoded(literal())) : std::nullopt);
  }

  // Each definition is a name, a type, and #REQUIRED, #IMPLIED or a value.
  void attribute_list() {
    skip_space();
    const std::string_view element = name();
    std::string_view attribute;
    for (skip_space(); at_ < text_.size() && !at(">"); skip_space()) {
      if (at_quote()) {
        const std::string_view value = literal();
        check_references(value);
        if (found_.defaults.size() == limits::attributes) too_many_attributes();
        found_.defaults.push_back({element, std::exchange(attribute, {}), value});
      } else if (skip("#REQUIRED") || skip("#IMPLIED")) {
        attribute = {};
      } else if (const std::string_view word = name(); word.empty()) {
        ++at_;
      } else if (attribute.empty()) {
        attribute = word;
      }
    }
  }

  [[noreturn]] void too_many_attributes() const {
    fail(at_, fmt::format("an element is past the limit of {} attributes", limits::attributes),
         Code::past_limit);
  }

  void attribute() {
    if (name().empty()) malformed("an attribute or >");
    skip_space();
    if (!skip("=")) malformed("=");
    skip_space();
    if (!at_quote()) malformed("a quoted value");
    const std::string_view value = literal();
    if (contains(value, "<"))
      fail(value.data() - text_.data(), "malformed XML: an attribute value holds a <");
    check_references(value);
  }

  void start_tag() {
    const std::size_t begin = at_++;
    if (name().empty()) malformed("an element name");
    if (open_.empty() && !found_.tags.empty()) fail(at_, "malformed XML: a second root element");
    if (open_.size() == limits::nesting)
      fail(at_, fmt::format("elements are nested past the limit of {} levels", limits::nesting),
           Code::past_limit);
    for (std::size_t count = 0;; ++count) {
      skip_space();
      if (skip("/>")) break;
      if (skip(">")) {
        open_.push_back(found_.tags.size());
        if (open_.size() % levels_per_cut == 0)
          found_.cuts.push_back(static_cast<int>(open_.back()));
        break;
      }
      if (count == limits::attributes) too_many_attributes();
      attribute();
    }
    found_.tags.push_back({begin, at_, 0});
  }

  void end_tag(std::size_t start) {
    if (open_.empty()) fail(start, "malformed XML: an end tag outside the root element");
    if (name().empty()) malformed("an element name");
    skip_space();
    if (!skip(">")) malformed(">");
    found_.tags[open_.back()].content_end = start;
    open_.pop_back();
  }

  std::string_view text_;
  std::size_t at_ = 0, nodes_ = 0;
  std::vector<std::size_t> open_;
  Prescan found_;
};

}  // namespace

// Old editors wrote Latin-1 without saying so. A part that is not in its file's encoding is taken
// for that.
std::string Prescan::decoded(std::string_view part) const {
  if (code_page.empty() || ranges::all_of(part, is_ascii)) return as_utf8(part);
  const auto [text, is_whole] = transcode(part, code_page.c_str());
  return is_whole ? text : as_utf8(part);
}

Prescan prescan(std::string_view text) { return Prescanner(text).run(); }

std::optional<std::string_view> root_name(std::string_view text) {
  return Prescanner(text).root_name();
}

}  // namespace CONIFY_NAMESPACE
