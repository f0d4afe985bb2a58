#include "svg/css/sheet.hpp"

#include "conify/result.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "svg/css/queries.hpp"

namespace CONIFY_NAMESPACE {
namespace {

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
  SheetParser(StyleSheet& sheet, Point window) : sheet_(sheet), window_(window) {}

  // `rule` has no declarations. It has the selectors and conditions round the text.
  void block(std::string_view text, Rule rule, int depth) {
    if (depth > limits::css_nesting)
      throw Error(Code::past_limit,
                  fmt::format("CSS is nested past the limit of {} levels", limits::css_nesting));
    const bool is_in_rule = !rule.selectors.empty();
    // Outside a rule, a browser takes a stray semicolon for a part of the next selector.
    bool after_stray = false;
    for_each_item(text, [&](std::string_view head, std::optional<std::string_view> inner) {
      if (inner || head.starts_with('@')) {
        finish(rule);
        Rule nested = rule;
        count(nested);
        limit(nested, after_stray || has_namespace_ ? Match::dormant
                      : is_in_rule                  ? Match::likely
                                                    : Match::yes);
        if (head.starts_with('@')) {
          at_rule(head.substr(1), inner, std::move(nested), depth);
        } else if (select(head, nested)) {
          block(*inner, std::move(nested), depth + 1);
        }
      } else if (is_in_rule) {
        add_declaration(head, rule.declarations);
      }
      after_stray = !is_in_rule && !inner && (after_stray || !head.starts_with('@'));
    });
    finish(rule);
  }

 private:
  static void limit(Rule& rule, Match most) { rule.match = std::min(rule.match, most); }

  void count(std::size_t bytes) {
    parsed_ += bytes;
    if (parsed_ > limits::style_steps)
      throw Error(Code::past_limit, "the CSS selectors are past the size limit");
  }

  // A parsed selector is far larger than its text.
  void count(const Rule& copied) {
    for (const Selector& selector : copied.selectors) count(sizeof selector + selector.text.size());
  }

  void finish(Rule& rule) {
    if (rule.declarations.empty()) return;
    sheet_.rules.push_back(rule);
    rule.declarations.clear();
  }

  // In a nested rule, & stands for the outer selector, and is implied at the start.
  static std::string nested_in(const std::string& outer, std::string_view text) {
    std::string whole = contains(text, "&") ? "" : outer + ' ';
    for (const char c : text)
      whole += c != '&' ? std::string(1, c) : whole.empty() ? outer : ":is(" + outer + ')';
    return whole;
  }

  // Gives the rule these selectors, inside those that it has. Returns whether there are any.
  bool select(std::string_view text, Rule& rule) {
    count(text.size());
    std::vector<Selector> own = parse_selectors(text), all;
    int highest = 0;
    for (const Selector& outer : rule.selectors) highest = std::max(highest, outer.specificity);
    for (const Selector& outer : rule.selectors) {
      for (const Selector& inner : own) {
        count((sizeof inner + outer.text.size()) * inner.text.size());
        for (Selector& whole : parse_selectors(nested_in(outer.text, inner.text))) {
          // The outer list counts as its most specific member.
          whole.specificity += highest - outer.specificity;
          all.push_back(std::move(whole));
        }
      }
    }
    rule.selectors = std::move(rule.selectors.empty() ? own : all);
    for (const Selector& selector : rule.selectors)
      limit(rule, selector.is_invalid  ? Match::dormant
                  : selector.is_opaque ? Match::likely
                                       : Match::yes);
    return !rule.selectors.empty();
  }

  // Layers are numbered as they are first named. One without a name is always new.
  LayerPath layer_in(LayerPath path, std::string_view name) {
    for (const std::string_view part : split(name, '.')) {
      count(sizeof(LayerPath) * (path.size() + 1));
      const std::size_t next = sheet_.layers.size();
      const std::string key = part.empty() ? std::to_string(next) : std::string(part);
      path.push_back(sheet_.layers.try_emplace({path, key}, next).first->second);
    }
    return path;
  }

  void keyframes(std::string_view name, std::string_view frames) {
    if (name.size() > 1 && !is_word(name[0])) name = name.substr(1, name.size() - 2);
    std::vector<Declaration>& all = sheet_.keyframes[std::string(name)];
    for_each_item(frames, [&](std::string_view /*when*/, std::optional<std::string_view> frame) {
      for (Declaration& each : parse_declarations(frame.value_or("")))
        all.push_back(std::move(each));
    });
  }

  void at_rule(std::string_view head, std::optional<std::string_view> inner, Rule rule, int depth) {
    const std::string name = lowercase(take_identifier(head));
    head = trim(head);
    // Fonts from a font service bring only @font-face rules.
    if (name == "import" && !contains(head, "//fonts.")) sheet_.imports = true;
    if (name == "namespace" && words(head).size() == 1 && !contains(head, "/2000/svg"))
      has_namespace_ = true;
    if (name == "property") sheet_.registered.emplace(head);
    if (name == "layer" && !inner)
      for (const std::string_view each : split(head, ',')) layer_in(rule.layer, each);
    if (!inner || is_one_of(name, {"font-face", "page", "property", "counter-style"})) return;
    if (name.ends_with("keyframes")) return keyframes(head, *inner);
    if (name == "layer") rule.layer = layer_in(rule.layer, head);
    if (name == "scope") sheet_.rules.push_back({parse_selectors(head), {}, Match::unknown});
    limit(rule, name == "media"      ? media_match(head, window_)
                : name == "supports" ? supports_match(head)
                : name == "layer"    ? Match::likely
                : name == "scope"    ? Match::unknown
                                     : Match::dormant);
    block(*inner, std::move(rule), depth + 1);
  }

  StyleSheet& sheet_;
  Point window_;
  std::size_t parsed_ = 0;
  bool has_namespace_ = false;  // that selectors are confined to
};

}  // namespace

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

void parse_style_sheet(std::string_view text, Match match, Point window, StyleSheet& sheet) {
  SheetParser(sheet, window).block(without_comments(text), {{}, {}, match}, 0);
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
