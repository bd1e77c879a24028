/** A bundle describes itself in a module called Bundle, which inherits from this one. */
EXPORT BundleBase := MODULE, VIRTUAL
  // What installing a bundle acts on.

  /** The word that follows IMPORT. The bundle's file, folder or repository is called the same. */
  EXPORT STRING Name := '';
  /** Parts that are divided by points, and compared as numbers from the left. */
  EXPORT STRING Version := '1.0.0';
  /** Bundles to install first: 'B' for any version of B, 'B 3.2' for at least that, or 'B 3.2-3.4' for a range. */
  EXPORT SET OF STRING DependsOn := [];
  /** The releases of HPCC Systems on which it works, written as in DependsOn. Only the platform's tools check it. */
  EXPORT STRING PlatformVersion := '';

  // What is only for people to read.

  /** One line, for a list of bundles. */
  EXPORT UTF8 Description := 'ECL Bundle';
  /** Whom to credit. */
  EXPORT SET OF UTF8 Authors := [];
  /** Who holds the rights to it. */
  EXPORT UTF8 Copyright := '';
  /** The terms on which it may be used, or an address that has them. */
  EXPORT UTF8 License := 'http://www.apache.org/licenses/LICENSE-2.0';

  /** One entry of Properties. */
  EXPORT PropertyRecord := RECORD
    UTF8 key
    =>
    UTF8 value;
  END;
  /** Facts that have no member of their own, such as Properties['homepage'].value. */
  EXPORT Properties := DICTIONARY([], PropertyRecord);
END;
