// Writes a document's own bytes, with only the geometry of the changed shapes replaced.
#include <utility>

#include "support/format.hpp"
#include "svg/path/own_output.hpp"
#include "svg/stroke_parts.hpp"
#include "svg/svg_source.hpp"
#include "svg/tag_edits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

class SpliceWriter : public WriterOf<Verdict> {
 public:
  SpliceWriter(const SvgSource& source, const WriteOptions& options)
      : source_(source), tree_(source.tree()), detach_(options.detach), edits_(source.document()) {}

  bool takes_parts() const override { return true; }
  bool shares_borders() const override { return true; }
  void prepare(Change& change) const override { change.freedom = source_.freedom_of(change); }

  // The shapes of a group are rewritten if one of them has to be, or if together they get shorter.
  void revise(std::span<Outcome> outcomes) override {
    const std::span<Verdict> verdicts = batch();
    const bool has_result = ranges::any_of(verdicts, &Verdict::is_result);
    std::vector<double> gains(verdicts.size());  // by group
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
      double& gain = gains[verdicts[i].group.value_or(i)];
      if (const auto& saving = verdicts[i].saving) {
        gain += bytes_to_beat(saving->old_bytes, has_result) - static_cast<double>(saving->bytes);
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

  Outcome encode(Change& change, Verdict& verdict) const override {
    verdict = source_.judge(change);
    if (verdict.path_data) verdict.outcome.path_data = *verdict.path_data;
    return std::move(verdict.outcome);
  }

  void write(std::size_t first, std::span<Verdict> batch, const Sink& /*sink*/) override {
    for (std::size_t i = 0; i < batch.size(); ++i) {
      const SvgSource::Entry& entry = source_.entry(first + i);
      if (entry.is_split) {
        write_split(entry, batch[i], batch[i + 1]);
        ++i;
      } else {
        write_shape(entry, batch[i]);
      }
    }
  }

  void finish(const Sink& sink, Conversion& /*result*/) override {
    const char* encoding = source_.encoding();
    if (encoding == nullptr) return edits_.apply([&](std::string_view piece) { sink({}, piece); });
    // Opening a converter for each piece would cost more than the piece.
    std::string text;
    edits_.apply([&](std::string_view piece) { text += piece; });
    sink({}, transcode(text, utf8, encoding).text);
  }

 private:
  void write_shape(const SvgSource::Entry& entry, Verdict& verdict) {
    if (verdict.advance)
      edits_.set_attribute(entry.element, "horiz-adv-x", fmt::format("{}", *verdict.advance + 0.0));
    const bool is_redrawn = verdict.path_data.has_value();
    if (verdict.path_data) edits_.make_path(entry.element, std::move(*verdict.path_data));
    edits_.set_properties(entry.element, verdict.paint, is_redrawn ? entry.style : "");
    if (is_redrawn && (verdict.reshaped || detach_)) detach(entry.element);
  }

  // The shape becomes a group, which keeps its id, its transform and its effects for both parts.
  void write_split(const SvgSource::Entry& entry, const Verdict& first, const Verdict& second) {
    const bool is_fill_first = entry.shown.part == PaintPart::fill;
    const Verdict &fill = is_fill_first ? first : second, &stroke = is_fill_first ? second : first;
    if (fill.outcome.kept || !stroke.path_data) return;
    const ElementId id = entry.element;
    if (!loose_rules_) loose_rules_ = loose_rules_of(source_.document().styles);
    const Style& style = source_.document().inheritance[id].style;
    const auto member = [&](const Verdict& verdict, PaintPart part) {
      return edits_.member(id, verdict.path_data, paint_of_part(style, part, *loose_rules_));
    };
    const std::string filled = member(fill, PaintPart::fill),
                      stroked = member(stroke, PaintPart::stroke);
    edits_.set_properties(id, {{"stroke", "none"}}, entry.style);
    edits_.make_group(id, is_fill_first ? filled + stroked : stroked + filled);
    detach(id);
  }

  // Inkscape redraws a live shape or path effect from these attributes, and would undo the change.
  // An effect on a group goes too, and its other members keep the form that it gave them.
  void detach(ElementId id) {
    for (const std::string_view name :
         {"sodipodi:type", "inkscape:path-effect", "inkscape:original-d", "inkscape:original",
          "inkscape:connector-type"})
      edits_.remove(id, name);
    for (ElementId group = tree_[id].parent; group != no_element; group = tree_[group].parent) {
      const Attribute* effect = tree_.find(group, "inkscape:path-effect");
      if (tree_.value(group, "sodipodi:type") == "inkscape:box3d")
        edits_.remove(group, "sodipodi:type");
      if (effect == nullptr || edits_.is_removed(*effect)) continue;
      for (ElementId member = group; member < tree_[group].end; ++member) {
        if (tree_.find(member, "inkscape:original-d") != nullptr)
          edits_.remove(member, "sodipodi:type");
        edits_.remove(member, "inkscape:original-d");
        edits_.remove(member, "inkscape:path-effect");
      }
    }
  }

  const SvgSource& source_;
  const Tree& tree_;
  bool detach_;
  TagEdits edits_;
  std::optional<LooseRules> loose_rules_;
};

}  // namespace

std::optional<Conversion> SvgSource::rewrite(const Job& job) const {
  if (job.options.format != OutputFormat::svg) return std::nullopt;
  SpliceWriter writer(*this, job.options);
  return stream(job, writer);
}

}  // namespace CONIFY_NAMESPACE
