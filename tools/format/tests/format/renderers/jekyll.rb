# Renders a JSON array of pages as Jekyll would, and prints a JSON array of HTML.
require "cgi"
require "json"
require "kramdown"
require "kramdown-parser-gfm"
require "liquid"

class Highlight < Liquid::Block
  def render(context)
    "<pre>#{CGI.escapeHTML(super)}</pre>"
  end
end
Liquid::Template.register_tag("highlight", Highlight)

pages = JSON.parse($stdin.read.force_encoding("UTF-8")).map do |page|
  text = Liquid::Template.parse(page).render("name" => "sencha", "teas" => %w[green black])
  Kramdown::Document.new(text, input: "GFM", hard_wrap: false).to_html
end
puts JSON.generate(pages)
