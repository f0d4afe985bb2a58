#include "svg/splice.hpp"

#include <set>
#include <utility>

#include "outline/editing.hpp"
#include "svg/path_reader.hpp"
#include "svg/path_writer.hpp"
#include "svg/shape_kinds.hpp"
#include "svg/shapes.hpp"

namespace conify {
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
  return {{begin, attribute.raw.data() + attribute.raw.size() + 1}, ""};
}

class SpliceWriter : public Writer {
 public:
  SpliceWriter(const SvgSource& source, std::string_view original, const WriteOptions& options)
      : source_(source),
        tree_(source.tree()),
        original_(original),
        encoding_{source.encoding().units, options.gzip.value_or(source.encoding().gzip)},
        detach_(options.detach) {}

  Encoded encode(std::size_t index, const Outline& before, Outline after) const override {
    const SvgSource::Entry& entry = source_.entry(index);
    Encoded same{.curves = count_curves(before), .changed = false};
    const auto keep = [&](std::string_view reason) {
      same.kept = true;
      if (!reason.empty()) same.warnings.push_back("left unchanged: " + std::string(reason));
      return same;
    };
    if (before.contours.empty()) {
      const Shape shape = read_shape(tree_, source_.inheritance(), entry.element);
      // The importer has warned of it.
      if (!shape.doubt.empty() && source_.is_round(index)) return keep("");
      // CSS or animation may give curves to a shape whose attributes draw nothing.
      if (!entry.risk.empty() && shape.fault.empty() && source_.is_round(index))
        return keep(entry.risk);
    }
    if (is_same(entry.element, before, after)) return same;
    if (!entry.risk.empty()) return keep(entry.risk);
    if (!source_.is_round(index))
      if (const Shape shape = read_shape(tree_, source_.inheritance(), entry.element);
          !shape.doubt.empty())
        return keep(shape.doubt);
    const bool reshaped = after.reshaped;
    WrittenPath path = write_path(std::move(after));
    if (!entry.nodes_risk.empty() &&
        read_path(path.data).vertices !=
            read_shape(tree_, source_.inheritance(), entry.element).vertices)
      return keep(entry.nodes_risk);
    return {.bytes = std::move(path.data),
            .error = path.error,
            .curves = path.curves,
            .reshaped = reshaped};
  }

  void write(std::size_t first, std::span<Encoded> batch, const Sink& /*sink*/) override {
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (!batch[i].changed) continue;
      const ElementId id = source_.entry(first + i).element;
      replace_geometry(id, std::move(batch[i].bytes));
      if (batch[i].reshaped || detach_) detach(id);
    }
  }

  void finish(const Sink& sink, Conversion& /*result*/) override {
    if (edits_.empty() && encoding_.gzip && !original_.empty()) return sink({}, original_);
    std::ranges::stable_sort(edits_, {}, [](const Edit& edit) { return edit.part.data(); });
    const std::string_view text = tree_.text();
    std::size_t size = text.size();
    for (const Edit& edit : edits_) size += edit.replacement.size() - edit.part.size();
    std::string out;
    out.reserve(size);
    const char* at = text.data();
    for (const Edit& edit : edits_) {
      out.append(at, edit.part.data()).append(edit.replacement);
      at = edit.part.data() + edit.part.size();
    }
    out.append(at, text.data() + text.size());
    sink({}, encode_text(std::move(out), encoding_));
  }

 private:
  // Conics that only restate a path's arcs would be spelled as those arcs again.
  bool is_same(ElementId id, const Outline& before, const Outline& after) const {
    if (after.contours == before.contours) return true;
    if (!tree_[id].is("path") || after.error > 0 || !any_curve(before, holds<Arc>)) return false;
    Outline restated = before;
    arcs_to_conics(restated);
    return any_curve(after, holds<Conic>) && after.contours == restated.contours;
  }

  void replace_geometry(ElementId id, std::string data) {
    const Element& element = tree_[id];
    const ShapeKind& kind = *shape_kind(element);
    // The first geometry attribute becomes d, in its place and with its quotes.
    bool placed = false;
    for (const Attribute& attribute : tree_.attributes(id)) {
      if (!kind.has_geometry(attribute.name)) continue;
      if (std::exchange(placed, true)) {
        edits_.push_back(removal(attribute));
      } else {
        edits_.push_back({attribute.name, "d"});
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
    // An attribute that the DOCTYPE supplies is not in the tag.
    if (attribute != nullptr && attribute->name.data() > tree_[id].name.data() &&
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
  std::string_view original_;
  Encoding encoding_;
  bool detach_;
  std::vector<Edit> edits_;
  std::set<const Attribute*> removed_;
};

}  // namespace

std::unique_ptr<Writer> splice_writer(const SvgSource& source, std::string_view original,
                                      const WriteOptions& options) {
  return std::make_unique<SpliceWriter>(source, original, options);
}

}  // namespace conify
