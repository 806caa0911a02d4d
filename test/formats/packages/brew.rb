# Loads a formula as Homebrew does on one machine, and prints what it says as JSON. Given an unpacked archive and a
# prefix, it also runs the formula's install and test. It knows only the part of Homebrew's language that is used.
# Usage: brew.rb FORMULA CLASS macos|linux arm|intel [UNPACKED PREFIX]
require "fileutils"
require "json"
require "pathname"

FILE, CLASS, SYSTEM, PROCESSOR, UNPACKED, PREFIX = ARGV
SAID = { "depends_on" => [] }

module OS
  def self.mac? = SYSTEM == "macos"
  def self.linux? = SYSTEM == "linux"
end

module Hardware
  module CPU
    def self.arm? = PROCESSOR == "arm"
    def self.intel? = PROCESSOR == "intel"
  end
end

class Pathname
  def install(*sources)
    mkpath
    sources.each { |source| File.rename(source, self/File.basename(source)) }
  end

  def install_symlink(given)
    mkpath
    source, name = given.is_a?(Hash) ? given.first : [given, given.basename]
    File.symlink(source.relative_path_from(self), self/name)
  end
end

class Formula
  class << self
    %w[desc homepage url version sha256 license].each { |key| define_method(key) { |value| SAID[key] = value } }
    %w[macos linux arm intel].each { |key| define_method("on_#{key}") { |&block| block.call if [SYSTEM, PROCESSOR].include?(key) } }
    def depends_on(what) = SAID["depends_on"] << what
    def test(&block) = define_method(:run_test, &block)
  end

  def libexec = Pathname(PREFIX)/"libexec"
  def bin = Pathname(PREFIX)/"bin"
  def assert_predicate(subject, predicate) = subject.public_send(predicate) || raise("#{subject} is not #{predicate}")
end

load FILE
formula = Object.const_get(CLASS).new
if UNPACKED
  Dir.chdir(UNPACKED)
  visible = Dir["*"]
  Dir.chdir(visible.first) if visible.length == 1 && File.directory?(visible.first)
  Dir.mkdir(".brew_home")
  formula.install
  formula.run_test
end
puts JSON.generate(SAID)
