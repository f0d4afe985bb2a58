#include "svg/splice.hpp"

#include <set>
#include <utility>

#include "support/format.hpp"
#include "svg/path/rewrite_guard.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Replaces a part of the text.
struct Edit {
  std::string_view part;
  std::string replacement;
};

// An attribute with the white space before it.
Edit removal(const Attribute& attribute) {
  const char* begin = attribute.name.data();
  while (is_space(begin[-1])) --begin;
  return {between(begin, attribute.raw.data() + attribute.raw.size() + 1), ""};
}

// Safe in either kind of quotes, and in any encoding.
std::string as_attribute_value(std::string_view text) {
  const std::string escaped = escape_xml(text);
  std::string_view rest = escaped;
  std::string out;
  while (const auto code = take_utf8(rest))
    out += *code < 0x80 && *code != '\'' ? std::string(1, static_cast<char>(*code))
                                         : "&#" + std::to_string(*code) + ';';
  return out;
}

class SpliceWriter : public WriterOf<Verdict> {
 public:
  SpliceWriter(const SvgSource& source, const WriteOptions& options)
      : source_(source),
        tree_(source.tree()),
        detach_(options.detach),
        shortest_(options.shortest) {}

  bool takes_parts() const override { return true; }
  bool needs_neighbours() const override { return true; }
  void survey(std::span<Change* const> changes) override { source_.tie(changes, shortest_); }

  // The shapes of a group are rewritten if one of them has to be, or if together they get shorter.
  void revise(std::span<Outcome> outcomes) override {
    if (!shortest_) return;
    const bool has_result = source_.has_shortest_path();
    const std::span<Verdict> verdicts = batch();
    std::vector<double> gains(verdicts.size());  // by group
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
      double& gain = gains[verdicts[i].group.value_or(i)];
      if (const auto& saving = verdicts[i].saving) {
        gain += (has_result ? beside_a_result(saving->bytes_to_beat) : saving->bytes_to_beat) -
                saving->bytes;
      } else if (verdicts[i].path_data) {
        gain = infinity;
      }
    }
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
      Verdict& verdict = verdicts[i];
      if (!verdict.saving || gains[verdict.group.value_or(i)] > 0) continue;
      outcomes[i] = verdict.saving->unchanged;
      verdict.path_data.reset();
    }
  }

  Outcome encode(Change change, Verdict& verdict) const override {
    verdict = source_.judge(std::move(change), shortest_);
    return std::move(verdict.outcome);
  }

  void write(std::size_t first, std::span<Verdict> batch, const Sink& /*sink*/) override {
    for (std::size_t i = 0; i < batch.size(); ++i) {
      Verdict& verdict = batch[i];
      const SvgSource::Entry& entry = source_.entry(first + i);
      if (verdict.advance)
        set_attribute(entry.element, "horiz-adv-x", fmt::format("{}", *verdict.advance + 0.0));
      if (verdict.path_data) replace_geometry(entry.element, std::move(*verdict.path_data));
      std::string style = verdict.path_data ? entry.style : "";
      for (const auto& [property, value] : verdict.paint)
        set_property(entry.element, property, value, style);
      add_style(entry.element, style);
      if (verdict.path_data && (verdict.reshaped || detach_)) detach(entry.element);
    }
  }

  void finish(const Sink& sink, Conversion& /*result*/) override {
    const Encoding encoding{source_.encoding().units};
    const auto send = [&](std::string_view piece) {
      if (encoding.units == Encoding::Units::bytes) return sink({}, piece);
      sink({}, encode_text(std::string(piece), encoding));
    };
    std::stable_sort(edits_.begin(), edits_.end(),
                     [](const Edit& a, const Edit& b) { return a.part.data() < b.part.data(); });
    const std::string_view text = tree_.text();
    const char* at = text.data();
    for (const Edit& edit : edits_) {
      send(between(at, edit.part.data()));
      send(edit.replacement);
      at = edit.part.data() + edit.part.size();
    }
    send(between(at, text.data() + text.size()));
  }

 private:
  void add_style(ElementId id, std::string_view declarations) {
    if (declarations.empty()) return;
    const std::string added = as_attribute_value(declarations);
    if (const Attribute* style = tree_.find(id, "style");
        style != nullptr && tree_.is_in_tag(*style, id)) {
      const bool ended = trim(style->value).empty() || trim(style->value).ends_with(';');
      return edits_.push_back({style->raw.substr(style->raw.size()), ended ? added : ';' + added});
    }
    add_attribute(id, "style", added);
  }

  // Any rule of CSS would override an attribute, so there the property joins the style.
  void set_property(ElementId id, const std::string& name, const std::string& value,
                    std::string& style) {
    if (!source_.is_styled(id)) return set_attribute(id, name, as_attribute_value(value));
    style += fmt::format("{}{}:{}!important", style.empty() ? "" : ";", name, value);
  }

  void set_attribute(ElementId id, const std::string& name, const std::string& value) {
    const Attribute* old = tree_.find(id, name);
    if (old != nullptr && tree_.is_in_tag(*old, id)) return edits_.push_back({old->raw, value});
    add_attribute(id, name, value);
  }

  void add_attribute(ElementId id, const std::string& name, const std::string& value) {
    const TagSpan& span = tree_[id].span;
    const std::size_t tag_end = span.content_begin - (span.content_end > 0 ? 1 : 2);
    edits_.push_back({tree_.text().substr(tag_end, 0), ' ' + name + "=\"" + value + '"'});
  }

  void replace_geometry(ElementId id, std::string data) {
    const Element& element = tree_[id];
    const ShapeKind& kind = *outline_kind(tree_, id);
    // The first geometry attribute becomes d, in its place and with its quotes.
    bool placed = false;
    for (const Attribute& attribute : tree_.attributes(id)) {
      if (!kind.rewrites(attribute.name) || !tree_.is_in_tag(attribute, id)) continue;
      if (std::exchange(placed, true)) {
        edits_.push_back(removal(attribute));
      } else {
        if (attribute.name != "d") edits_.push_back({attribute.name, "d"});
        edits_.push_back({attribute.raw, std::exchange(data, {})});
      }
    }
    if (!placed)
      edits_.push_back({element.name.substr(element.name.size()), " d=\"" + data + "\""});
    if (kind.is_path()) return;
    edits_.push_back({element.name, "path"});
    if (element.span.content_end > 0) {
      const std::size_t name_end = element.span.content_end + 2 + element.qualified_name.size();
      edits_.push_back(
          {tree_.text().substr(name_end - element.name.size(), element.name.size()), "path"});
    }
  }

  void remove(ElementId id, std::string_view name) {
    const Attribute* attribute = tree_.find(id, name);
    if (attribute != nullptr && tree_.is_in_tag(*attribute, id) &&
        removed_.insert(attribute).second)
      edits_.push_back(removal(*attribute));
  }

  // Inkscape redraws a live shape or path effect from these attributes, and would undo the change.
  // An effect on a group goes too, and its other members keep the form that it gave them.
  void detach(ElementId id) {
    for (const std::string_view name :
         {"sodipodi:type", "inkscape:path-effect", "inkscape:original-d", "inkscape:original",
          "inkscape:connector-type"})
      remove(id, name);
    for (ElementId group = tree_[id].parent; group != no_element; group = tree_[group].parent) {
      const Attribute* effect = tree_.find(group, "inkscape:path-effect");
      if (tree_.value(group, "sodipodi:type") == "inkscape:box3d") remove(group, "sodipodi:type");
      if (effect == nullptr || removed_.contains(effect)) continue;
      for (ElementId member = group; member < tree_[group].end; ++member) {
        if (tree_.find(member, "inkscape:original-d") != nullptr) remove(member, "sodipodi:type");
        remove(member, "inkscape:original-d");
        remove(member, "inkscape:path-effect");
      }
    }
  }

  const SvgSource& source_;
  const Tree& tree_;
  bool detach_, shortest_;
  std::vector<Edit> edits_;
  std::set<const Attribute*> removed_;
};

}  // namespace

Conversion splice(const SvgSource& source, const Job& job) {
  SpliceWriter writer(source, job.options);
  return stream(job, writer);
}

}  // namespace CONIFY_NAMESPACE
