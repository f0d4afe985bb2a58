#include "svg/css/sheet.hpp"

#include "conify/result.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

std::string without_comments(std::string_view text) {
  std::string out;
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view rest = text.substr(i);
    if (quote == 0 && rest.starts_with("/*")) {
      i = std::min(text.find("*/", i + 2), text.size()) + 1;
    } else if (quote == 0 && (rest.starts_with("<!--") || rest.starts_with("-->"))) {
      i += rest[0] == '<' ? 3 : 2;
    } else if (rest[0] == '\\') {
      out += text.substr(i++, 2);
    } else {
      const char c = rest[0];
      if (quote != 0 ? c == quote || c == '\n' : c == '"' || c == '\'')
        quote = quote != 0 ? '\0' : c;
      out += c;
    }
  }
  return out;
}

void add_declaration(std::string_view text, std::vector<Declaration>& out) {
  std::string property = take_identifier(text);
  text = trim(text);
  if (property.empty() || !text.starts_with(':')) return;
  text = trim(text.substr(1));
  const std::size_t bang = text.rfind('!');
  const bool important =
      bang != std::string_view::npos && lowercase(trim(text.substr(bang + 1))) == "important";
  if (!property.starts_with("--")) property = lowercase(property);
  const bool prefixed = property.starts_with("-webkit-");
  if (prefixed) property.erase(0, 8);
  out.push_back({std::move(property), std::string(important ? trim(text.substr(0, bang)) : text),
                 important, prefixed});
}

// Calls visit(head, block) for each "head { block }", and visit(head, nothing) for each "head;".
template <class Visit>
void for_each_item(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const std::size_t end = find_top_level(text, "{;");
    const std::string_view head = trim(text.substr(0, end));
    const bool has_block = text.substr(end, 1) == "{";
    text.remove_prefix(std::min(end + 1, text.size()));
    std::optional<std::string_view> block;
    if (has_block) {
      block = text.substr(0, find_top_level(text, "}"));
      text.remove_prefix(std::min(block->size() + 1, text.size()));
    }
    visit(head, block);
  }
}

class SheetParser {
 public:
  explicit SheetParser(StyleSheet& sheet) : sheet_(sheet) {}

  // `selectors` are those of the enclosing rule, if any.
  void block(std::string_view text, std::string_view selectors, Standing standing, int depth) {
    if (depth > limits::css_nesting)
      throw Error(Code::past_limit,
                  fmt::format("CSS is nested past the limit of {} levels", limits::css_nesting));
    Rule rule{{}, {}, standing};
    bool nests = false;
    // Outside a rule, a browser takes a stray semicolon for a part of the next selector.
    bool after_stray = false;
    for_each_item(text, [&](std::string_view head, std::optional<std::string_view> inner) {
      const Standing own =
          after_stray || has_namespace_ ? std::max(standing, Standing::conditional) : standing;
      if (head.starts_with('@')) {
        at_rule(head.substr(1), inner, selectors, own, depth);
      } else if (inner) {
        // A nested rule matches no more than its own selector would.
        nests = true;
        block(*inner, head, selectors.empty() ? own : Standing::unranked, depth + 1);
      } else {
        add_declaration(head, rule.declarations);
      }
      after_stray = selectors.empty() && !inner && (after_stray || !head.starts_with('@'));
    });
    if (selectors.empty() || (rule.declarations.empty() && !nests)) return;
    parsed_ += selectors.size();
    if (parsed_ > limits::style_steps)
      throw Error(Code::past_limit, "the CSS selectors are past the size limit");
    rule.selectors = parse_selectors(selectors);
    for (const Selector& selector : rule.selectors)
      if (selector.doubtful) rule.standing = Standing::unranked;
    rule.nests = nests;
    sheet_.rules.push_back(std::move(rule));
  }

 private:
  void at_rule(std::string_view head, std::optional<std::string_view> inner,
               std::string_view selectors, Standing standing, int depth) {
    const std::string name = lowercase(take_identifier(head));
    head = trim(head);
    // Fonts from a font service bring only @font-face rules.
    if (name == "import" && !contains(head, "//fonts.")) sheet_.imports = true;
    if (name == "namespace" && !contains(head, "/2000/svg")) has_namespace_ = true;
    if (!inner || is_one_of(name, {"font-face", "page", "property", "counter-style"})) return;
    if (name.ends_with("keyframes")) {
      if (head.size() > 1 && !is_word(head[0])) head = head.substr(1, head.size() - 2);
      std::vector<Declaration>& all = sheet_.keyframes[std::string(head)];
      for_each_item(*inner, [&](std::string_view /*when*/, std::optional<std::string_view> frame) {
        for (Declaration& each : parse_declarations(frame.value_or("")))
          all.push_back(std::move(each));
      });
      return;
    }
    if (name == "scope") sheet_.rules.push_back({parse_selectors(head), {}, Standing::unranked});
    const bool keeps_rank =
        selectors.empty() && is_one_of(name, {"media", "supports", "container"});
    block(*inner, selectors,
          std::max(standing, keeps_rank ? Standing::conditional : Standing::unranked), depth + 1);
  }

  StyleSheet& sheet_;
  std::size_t parsed_ = 0;
  bool has_namespace_ = false;  // that selectors may be confined to
};

}  // namespace

void parse_style_sheet(std::string_view text, Standing standing, StyleSheet& sheet) {
  SheetParser(sheet).block(without_comments(text), {}, standing, 0);
}

std::vector<Declaration> parse_declarations(std::string_view text) {
  std::vector<Declaration> declarations;
  for_each_item(without_comments(text),
                [&](std::string_view head, std::optional<std::string_view> block) {
                  if (!block) add_declaration(head, declarations);
                });
  return declarations;
}

}  // namespace CONIFY_NAMESPACE
