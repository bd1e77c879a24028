/** What a bundle says about itself. Its own Bundle module inherits from this one and overrides what applies. */
EXPORT BundleBase := MODULE, VIRTUAL
  /** The layout of Properties. */
  EXPORT PropertyRecord := {UTF8 key => UTF8 value};
  /** The name by which the bundle is imported. */
  EXPORT STRING Name := '';
  /** What the bundle is for. */
  EXPORT UTF8 Description := 'ECL Bundle';
  /** Who wrote it. */
  EXPORT SET OF UTF8 Authors := [];
  /** The address of its licence. */
  EXPORT UTF8 License := 'http://www.apache.org/licenses/LICENSE-2.0';
  /** Its copyright notice. */
  EXPORT UTF8 Copyright := '';
  /** The bundles that it needs, each a name that may be followed by versions. */
  EXPORT SET OF STRING DependsOn := [];
  /** Its version. */
  EXPORT STRING Version := '1.0.0';
  /** Anything else, by key. */
  EXPORT Properties := DICTIONARY([], PropertyRecord);
  /** The versions of the platform that it runs on. */
  EXPORT STRING PlatformVersion := '';
END;
