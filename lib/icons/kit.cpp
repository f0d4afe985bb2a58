#include "icons/kit.hpp"

#include "api/formats.hpp"
#include "font/sfnt/woff2.hpp"
#include "icons/jobs.hpp"
#include "icons/names.hpp"
#include "icons/respelled.hpp"
#include "icons/web_files.hpp"
#include "lambda/masters/axis.hpp"
#include "outline/tolerance.hpp"
#include "support/diagnostics.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// In font units. The passes and the merging get some of it before the grid does.
constexpr double least_icon_tolerance = 0.85;

void require_valid(const Options& options) {
  constexpr unsigned least_em = 16, largest_em = 16384;
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw Error(Code::invalid_argument, message);
  };
  const IconFontOptions& font = options.icon_font;
  const double width = options.read.stroke_width.value_or(1);
  require(!kit_name(font.name).empty(), "the name of an icon font needs a letter or a digit");
  require(font.em >= least_em && font.em <= largest_em, "the em must be from 16 to 16384");
  require(font.descent.value_or(0) <= font.em, "the descent must not be larger than the em");
  require(!font.class_prefix.empty() && ranges::none_of(font.class_prefix, is_space),
          "the class prefix must be one word");
  require(width > 0 && std::isfinite(width), "the stroke width of icons must be above 0");
  require(options.read.select.empty(),
          "an icon is a whole file or symbol, so nothing can be selected");
  require(format_of(options.write).output == OutputFormat::svg ||
              format_of(options.write).writes_font(),
          "an icon font is written as ttf, as woff2 or as a whole kit");
}

// In font units. With an axis, the glyphs are rounded twice, and each time has this much.
double tolerance_of_rounding(const Options& options) {
  const double roundings = options.write.lambda_axis ? 2 : 1;
  const double tolerance =
      resolve(options.read.tolerance, default_font_percent, options.icon_font.em);
  if (tolerance < roundings * least_icon_tolerance && options.read.tolerance)
    throw Error(Code::tolerance_not_met,
                fmt::format("the tolerance of {:g} units is too fine for TrueType's grid, which "
                            "needs {:g}; choose a larger tolerance or em",
                            tolerance, roundings * least_icon_tolerance));
  return std::max(tolerance / roundings, least_icon_tolerance);
}

// Drawing the icons and writing them are two rounds, which share the progress alike.
Options in_round(std::size_t round, std::size_t icons, Options options) {
  if (!options.progress) return options;
  options.progress = [round, icons, whole = options.progress](std::size_t done, std::size_t total) {
    whole((round * icons + std::uint64_t{done} * icons / total) / 2, icons);
  };
  return options;
}

bool has_stroke(const IconJob& job) {
  return job.scene && ranges::any_of(job.scene->shapes, [](const SceneShape& shape) {
           return shape.outline.shown.part == PaintPart::stroke;
         });
}

void add_reports(std::span<const IconJob> jobs, IconKit& kit) {
  std::vector<std::string> faded;
  for (const IconJob& job : jobs) {
    for (Diagnostic warning : job.icon.warnings) {
      warning.file = job.place.file;
      kit.warnings.push_back(std::move(warning));
    }
    if (job.icon.has_faded_text_colour) faded.push_back(job.place.file);
  }
  if (faded.empty()) return;
  kit.warnings.push_back(coded(
      Code::colour_not_converted,
      "a font cannot fade the colour of the text, so that tone is a translucent black" +
          (faded.size() > 1 ? fmt::format("; so it is in {} more icons", faded.size() - 1) : ""),
      faded[0]));
}

std::string with_axis(std::string font, const Pipeline& lambda, double tolerance,
                      const Options& options, IconKit& kit) {
  Conversion result = convert(std::move(font), {.read = {.tolerance = Tolerance{tolerance}},
                                                .pipeline = lambda,
                                                .write = {.format = OutputFormat::ttf,
                                                          .drop_hints = true,
                                                          .lambda_axis = options.write.lambda_axis},
                                                .threads = options.threads,
                                                .progress = options.progress})
                          .value();
  std::erase_if(result.notes, [](const Diagnostic& note) { return note.code == Code::names_kept; });
  for (const auto* said : {&result.warnings, &result.notes})
    kit.warnings.insert(kit.warnings.end(), said->begin(), said->end());
  kit.summary.largest_error = (kit.summary.largest_error + result.summary.largest_error) / 2;
  return std::move(result.output);
}

void add_files(const std::string& font, const CodePoints& map, const CodePoints& icons,
               const Options& options, IconKit& kit) {
  const OutputFormat format = options.write.format;
  const auto add = [&](std::string_view extension, std::string content) {
    kit.summary.bytes_out += content.size();
    kit.files.push_back({kit_name(options.icon_font.name).append(extension), std::move(content)});
  };
  add(".json", code_points_json(map));
  if (format != OutputFormat::woff2) add(".ttf", font);
  if (format != OutputFormat::ttf)
    add(".woff2", packed_as_woff2(font, options.write.lambda_axis.has_value()));
  if (format != OutputFormat::svg) return;
  const WebKit web{options.icon_font, icons, font, options.write.lambda_axis,
                   default_factor(PassPlan(options.pipeline, Needs()))};
  add(".css", style_sheet(web));
  add(".d.ts", type_declarations(web));
  add(".html", icon_sheet(web));
}

}  // namespace

std::optional<IconKit> kit_of(const std::vector<IconFile>& files, const Options& options,
                              std::vector<Diagnostic>& failures) {
  const IconFontOptions& font_options = options.icon_font;
  require_valid(options);
  if (files.empty()) throw Error(Code::invalid_argument, "there is no icon");
  const double tolerance = tolerance_of_rounding(options);
  CodePoints map = read_code_points(font_options.code_points.value_or("{}"));
  const auto [passes, lambda] = options.write.lambda_axis ? split_off_axis(options.pipeline)
                                                          : std::pair(options.pipeline, Pipeline());
  std::vector<IconJob> jobs = all_jobs(files, options);
  const IconMetrics metrics = metrics_of(jobs, font_options);
  IconKit kit;
  warn_if_coarse(options.read.tolerance, metrics.em, kit.warnings);
  if (options.read.stroke_width && ranges::none_of(jobs, has_stroke))
    kit.warnings.push_back(
        coded(Code::idle_option, "--stroke-width has no effect: no icon has a stroke"));
  draw_icons(jobs, passes, metrics, tolerance, in_round(0, jobs.size(), options));
  std::vector<std::string> names;
  for (const IconJob& job : jobs) {
    if (job.failure) failures.push_back(*job.failure);
    names.push_back(job.name);
  }
  if (!failures.empty()) return std::nullopt;

  add_reports(jobs, kit);
  adopt_respelled(names, map);
  assign_code_points(names, map);
  CodePoints icons;
  std::vector<NamedIcon> drawn;
  for (IconJob& job : jobs) {
    job.code = icons[job.name] = map.at(job.name);
    drawn.push_back(std::move(static_cast<NamedIcon&>(job)));
  }
  auto [font, warnings, summary, notes] =
      write_icon_font(std::move(drawn), metrics, in_round(1, jobs.size(), options));
  kit.warnings.insert(kit.warnings.end(), warnings.begin(), warnings.end());
  kit.summary = summary;
  kit.summary.bytes_out = 0;
  for (const IconFile& file : files) kit.summary.bytes_in += file.content.size();
  if (options.write.lambda_axis) font = with_axis(std::move(font), lambda, tolerance, options, kit);
  add_files(font, map, icons, options, kit);
  return kit;
}

}  // namespace CONIFY_NAMESPACE
