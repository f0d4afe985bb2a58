#include "icons/jobs.hpp"

#include <map>

#include "api/open_document.hpp"
#include "icons/names.hpp"
#include "outline/tolerance.hpp"
#include "support/attempt.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "svg/flat/icons.hpp"
#include "svg/shape_kinds.hpp"
#include "svg/svg_source.hpp"
#include "system/threads.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The subtable of ligatures has room for this, in bytes.
constexpr std::size_t longest_icon_name = 1000;

const SvgSource& svg_of(const Document& document) {
  if (document.format() != InputFormat::svg)
    throw Error(Code::bad_icon, "only an SVG file can be an icon");
  return static_cast<const SvgSource&>(*OpenDocument::of(document).source);
}

std::vector<IconJob> jobs_of(const IconFile& file, bool has_stroke_width) {
  const std::string& path = file.path.empty() ? file.name : file.path;
  auto read = attempt(
      [&] {
        const Document document = Document::read(file.content, {.name = path}).value();
        const Tree& tree = svg_of(document).tree();
        std::vector<IconJob> jobs;
        for (Scene& scene : icon_scenes(svg_of(document).document(), has_stroke_width)) {
          const ElementId id = scene.root.element;
          IconJob& job = jobs.emplace_back(
              IconJob{icon_name(id != 0 ? tree.value(id, "id") : without_svg_extension(file.name)),
                      path, document, std::move(scene)});
          if (id != 0) job.place = said_of(tree, id, Code::unspecified, "");
        }
        return jobs;
      },
      path);
  if (read) return std::move(read).value();
  return {{.failure = read.error()}};
}

void fail(IconJob& job, Diagnostic failure) {
  failure.file = job.path;
  if (failure.line == 0) {
    failure.line = job.place.line;
    failure.subject = job.place.subject;
  }
  job.failure = std::move(failure);
}

}  // namespace

std::vector<IconJob> all_jobs(const std::vector<IconFile>& files, const Options& options) {
  std::vector<std::vector<IconJob>> by_file(files.size());
  system::parallel_for(files.size(), options.threads, 1, [&](std::size_t i) {
    by_file[i] = jobs_of(files[i], options.read.stroke_width.has_value());
  });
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
                                             in_quotes(job.name), jobs.end()[-2].path)));
    }
  }
  return jobs;
}

IconMetrics metrics_of(const IconFontOptions& options) {
  return {static_cast<int>(options.em), static_cast<int>(options.descent.value_or(options.em / 8))};
}

void draw_glyphs(std::vector<IconJob>& jobs, const Pipeline& pipeline, double tolerance,
                 const Options& options) {
  const IconMetrics metrics = metrics_of(options.icon_font);
  const PassPlan plan(pipeline,
                      {.spells = kinds::line | kinds::quad, .on_grid = true, .fits = true});
  const IconDrawing how{plan, 1.0 / metrics.em, (tolerance - least_grid_tolerance) / metrics.em,
                        options.read.stroke_width};
  const auto draw = [&](std::size_t i) {
    IconJob& job = jobs[i];
    if (job.failure) return;
    const auto done = attempt([&] {
      Icon icon =
          drawn_icon(std::move(job.scene.value()), svg_of(job.document.value()).tree(), how);
      job.warnings = std::move(icon.warnings);
      job.has_faded_text_colour = icon.has_faded_text_colour;
      job.glyph = glyph_of_icon(std::move(icon), metrics, tolerance);
      return Done{};
    });
    job.document.reset();
    if (!done) fail(job, done.error());
  };
  system::parallel_for(jobs.size(), options.threads, 1, draw, [&](std::size_t done) {
    if (options.progress) options.progress(done, jobs.size());
  });
}

}  // namespace CONIFY_NAMESPACE
