#include "icons/jobs.hpp"

#include <map>
#include <utility>

#include "api/open_document.hpp"
#include "font/icons/normal_forms.hpp"
#include "icons/names.hpp"
#include "outline/tolerance.hpp"
#include "support/attempt.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "svg/flat/icons.hpp"
#include "svg/shape_kinds.hpp"
#include "system/threads.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The subtable of ligatures has room for this, in bytes.
constexpr std::size_t longest_icon_name = 1000;

const SvgSource& svg_of(const Document& document) {
  const SvgSource* svg = OpenDocument::of(document).svg();
  if (svg == nullptr) throw Error(Code::bad_icon, "only an SVG file can be an icon");
  return *svg;
}

std::vector<IconJob> jobs_of(const IconFile& file, const Options& options) {
  const bool has_stroke_width = options.read.stroke_width.has_value();
  const std::string& path = file.path.empty() ? file.name : file.path;
  auto read = attempt(
      [&] {
        const Document document = Document::read(file.content, {.name = path}).value();
        const Tree& tree = svg_of(document).tree();
        std::vector<IconJob> jobs;
        for (Scene& scene : icon_scenes(svg_of(document).document(), has_stroke_width)) {
          const ElementId id = scene.root.element;
          if (options.icon_font.fit == IconFit::square) make_view_square(scene);
          const std::string_view name =
              id != 0 ? tree.value(id, "id") : without_svg_extension(file.name);
          jobs.push_back(
              {{composed(icon_name(name)), id != 0 ? diagnostic_at(tree, id) : Diagnostic()},
               document,
               std::move(scene)});
          jobs.back().place.file = path;
        }
        return jobs;
      },
      path);
  if (read) return std::move(read).value();
  return {{{}, {}, {}, read.error()}};
}

void fail(IconJob& job, Diagnostic failure) {
  failure.file = job.place.file;
  if (failure.line == 0) {
    failure.line = job.place.line;
    failure.subject = job.place.subject;
  }
  job.failure = std::move(failure);
}

// The value that most have, and how many.
template <class Value>
std::pair<Value, std::size_t> commonest(const std::map<Value, std::size_t>& counts) {
  std::pair<Value, std::size_t> most{};
  for (const auto& [value, count] : counts)
    if (count > most.second) most = {value, count};
  return most;
}

// A colour that over half of the icons are wholly of is just the ink that the set was drawn in.
void make_common_colour_plain(std::vector<IconJob>& jobs) {
  std::map<std::uint32_t, std::size_t> counts;
  for (const IconJob& job : jobs)
    if (job.icon.rgb && !job.icon.has_white) ++counts[*job.icon.rgb];
  const auto [rgb, count] = commonest(counts);
  for (IconJob& job : jobs)
    if (2 * count > jobs.size() && job.icon.rgb == rgb) job.icon.layers.clear();
}

}  // namespace

std::vector<IconJob> all_jobs(const std::vector<IconFile>& files, const Options& options) {
  std::vector<std::vector<IconJob>> by_file(files.size());
  system::parallel_for(files.size(), options.threads, 1,
                       [&](std::size_t i) { by_file[i] = jobs_of(files[i], options); });
  std::multimap<std::string_view, IconJob*> by_name;
  for (std::vector<IconJob>& own : by_file)
    for (IconJob& job : own) by_name.emplace(job.name, &job);
  std::vector<IconJob> jobs;
  for (const auto& entry : by_name) {
    IconJob& job = jobs.emplace_back(std::move(*entry.second));
    if (job.failure) continue;
    if (job.name.empty() || job.name.size() > longest_icon_name) {
      fail(job, coded(Code::bad_icon,
                      fmt::format("an icon's name must have 1 to {} bytes", longest_icon_name)));
    } else if (jobs.size() > 1 && jobs.end()[-2].name == job.name) {
      fail(job,
           coded(Code::bad_icon, fmt::format("it gives the name {}, and so does {}; rename one",
                                             in_quotes(job.name), jobs.end()[-2].place.file)));
    }
  }
  return jobs;
}

IconMetrics metrics_of(std::span<const IconJob> jobs, const IconFontOptions& options) {
  // A viewBox of another height is no grid of pixels, but just a scale.
  constexpr double coarsest_grid = 8, finest_grid = 64;
  std::map<double, std::size_t> heights;
  for (const IconJob& job : jobs)
    if (job.scene) ++heights[size(job.scene->view).y];
  const double grid = commonest(heights).first;
  const bool is_grid = grid >= coarsest_grid && grid <= finest_grid && grid == std::round(grid);
  const double descent =
      is_grid ? std::round(std::round(grid / 8) * options.em / grid) : std::floor(options.em / 8.0);
  return {static_cast<int>(options.em),
          options.descent ? static_cast<int>(*options.descent) : static_cast<int>(descent)};
}

void draw_icons(std::vector<IconJob>& jobs, const Pipeline& pipeline, IconMetrics metrics,
                double tolerance, const Options& options) {
  const PassPlan plan(pipeline,
                      {.spells = kinds::line | kinds::quad, .on_grid = true, .fits = true});
  const IconDrawing how{plan, 1.0 / metrics.em, (tolerance - least_grid_tolerance) / metrics.em,
                        options.icon_font.monochrome, options.read.stroke_width};
  const auto draw = [&](std::size_t i) {
    IconJob& job = jobs[i];
    if (job.failure) return;
    const auto done = attempt([&] {
      const Document document = std::exchange(job.document, {}).value();
      job.icon = drawn_icon(std::move(job.scene.value()), svg_of(document).tree(), how);
      to_font_units(job.icon, metrics, tolerance);
    });
    if (!done) fail(job, done.error());
  };
  system::parallel_for(jobs.size(), options.threads, 1, draw, [&](std::size_t done) {
    if (options.progress) options.progress(done, jobs.size());
  });
  make_common_colour_plain(jobs);
}

}  // namespace CONIFY_NAMESPACE
