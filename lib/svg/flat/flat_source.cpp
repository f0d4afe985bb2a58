#include "svg/flat/flat_source.hpp"

#include "outline/paint.hpp"
#include "outline/tolerance.hpp"
#include "regions/narrows.hpp"
#include "support/diagnostics.hpp"
#include "svg/flat/compositing.hpp"
#include "svg/flat/markup.hpp"
#include "svg/flat/scene_passes.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

struct FlatDrawing {
  Drawing drawing;
  std::vector<Diagnostic> places{};
  std::vector<std::size_t> figures{};   // by outline: its symbol, or the root
  std::vector<std::string> pieces{""};  // the markup before each outline's data, and after the last
};

class FlatSource : public DrawingSource {
 public:
  explicit FlatSource(FlatDrawing flat)
      : DrawingSource(std::move(flat.drawing), std::move(flat.places)),
        figures_(std::move(flat.figures)),
        pieces_(std::move(flat.pieces)) {}

  Surroundings surroundings(std::size_t index) const override { return {figures_[index]}; }

  std::optional<Conversion> rewrite(const Job& job) const override {
    if (job.options.format != OutputFormat::svg) return std::nullopt;
    return write_path_data_between(pieces_, job);
  }

 private:
  std::vector<std::size_t> figures_;
  std::vector<std::string> pieces_;
};

void add_layers(std::vector<FlatLayer> layers, double tolerance, Scene& scene, const Tree& tree,
                FlatDrawing& out) {
  std::vector<std::string>& pieces = out.pieces;
  for (FlatLayer& layer : layers) {
    if (!layer.members.empty()) {
      pieces.back() += group_tag(layer.ink.colour.alpha);
      add_layers(std::move(layer.members), tolerance, scene, tree, out);
      pieces.back() += "</g>\n";
      continue;
    }
    pieces.back() += path_start(layer.ink);
    pieces.emplace_back("\"/>\n");
    if (const auto flaw = layer.region.flaw)
      scene.warnings.push_back(
          diagnostic_at(tree, layer.element, Code::pass_warning, regions::describe_flaw(*flaw)));
    out.places.push_back(diagnostic_at(tree, layer.element));
    out.figures.push_back(scene.root.element);
    out.drawing.outlines.push_back({.name = "path",
                                    .contours = std::move(layer.region.contours),
                                    .tolerance = tolerance,
                                    .error = layer.region.error,
                                    .paint = glyph_paint});
  }
}

// The document's other warnings are of rewriting, and do not hold for what is derived from it.
std::unique_ptr<Source> derived_from(const SvgSource& svg, std::unique_ptr<Source> derived) {
  derived->canvas = svg.canvas;
  for (const Diagnostic& warning : svg.warnings)
    if (warning.code == Code::coarse_tolerance) derived->warnings.push_back(warning);
  return derived;
}

// A listing is of use also where it cannot tell what is drawn.
std::unique_ptr<Source> as_defined(const SvgSource& svg, Diagnostic reason) {
  auto defined = std::make_unique<SvgSource>(svg);
  reason.code = Code::left_out;
  reason.message += "; so each shape is written once, as it is defined";
  defined->warnings.push_back(std::move(reason));
  return defined;
}

// So that outlining the stroke does not merge the two.
void split_fills_from_strokes(Scene& scene) {
  for (SceneShape& shape : std::exchange(scene.shapes, {})) {
    Outline& outline = shape.outline;
    if (outline.paint.filled == true && known_half_width(outline) > 0 &&
        encloses_area(outline.contours)) {
      outline.shown.part = PaintPart::fill;
      scene.shapes.push_back(shape);
      outline.shown.part = PaintPart::stroke;
    }
    scene.shapes.push_back(std::move(shape));
  }
}

}  // namespace

std::unique_ptr<Source> expand_uses(const SvgSource& svg, const PassPlan& plan, Instances wanted) {
  if (wanted == Instances::defined || (wanted == Instances::listed && svg.has_glyphs()))
    return nullptr;
  Result<Scene> read = attempt([&] { return read_outlines(svg.document()); });
  if (!read && wanted == Instances::listed) return as_defined(svg, read.error());
  Scene scene = std::move(read).value();
  const bool outlines_strokes = plan.has(&PassTraits::outlines_strokes);
  const double tolerance =
      outlines_strokes ? tolerance_for_strokes(scene, svg.tolerance()) : svg.tolerance();
  std::erase_if(scene.shapes, [selected = svg.selection()](const SceneShape& shape) {
    return !selected[shape.element];
  });
  if (wanted == Instances::listed && scene.shapes.empty()) return nullptr;
  if (wanted == Instances::listed && outlines_strokes) split_fills_from_strokes(scene);
  if (scene.shapes.empty())
    scene.warnings.push_back(coded(
        Code::left_out, "it draws no shape; symbols and definitions count where they are used"));
  return derived_from(svg, std::make_unique<DrawingSource>(
                               source_of(scene, svg.tree(), tolerance, !svg.options().tolerance)));
}

std::unique_ptr<Source> flatten(const SvgSource& svg, const PassPlan& plan, unsigned threads) {
  if (!svg.options().select.empty())
    throw Error(Code::invalid_argument,
                "flattening takes the whole document, so nothing can be selected");
  const Resolved document = svg.document();
  const Tree& tree = document.tree;
  KeptScenes kept = read_kept_scenes(document);
  FlatDrawing flat{};
  std::vector<std::string>& pieces = flat.pieces;
  std::vector<Diagnostic> warnings;
  const auto add_scene = [&](Scene& scene, double asked) {
    const double own = tolerance_for_strokes(scene, asked);
    const double limit = run_passes(plan, threads, tree, own, scene);
    add_layers(composite(scene, tree, limit), own, scene, tree, flat);
    warnings.insert(warnings.end(), scene.warnings.begin(), scene.warnings.end());
  };
  pieces[0] = root_tag(document, kept);
  add_scene(kept.picture, svg.tolerance());
  for (Scene& symbol : kept.symbols) {
    pieces.back() += symbol_start(document, symbol.root.element);
    // A tolerance counts in the symbol's own viewBox.
    add_scene(symbol, is_empty(symbol.view)
                          ? svg.tolerance()
                          : resolve(svg.options().tolerance, default_drawing_percent,
                                    longer_side(symbol.view)));
    pieces.back() += "</symbol>\n";
  }
  pieces.back() += "</svg>\n";
  for (Outline& outline : flat.drawing.outlines)
    regions::add_nodes_at_narrows(outline.contours, outline.tolerance, plan.last_fit());
  auto source = std::make_unique<FlatSource>(std::move(flat));
  source->warnings = std::move(warnings);
  return derived_from(svg, std::move(source));
}

}  // namespace CONIFY_NAMESPACE
