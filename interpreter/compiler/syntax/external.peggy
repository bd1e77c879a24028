// Functions whose code is not ECL.

// A SERVICE is a module whose members are prototypes.
Service
  = "SERVICE " defaults:Keywords prototypes:(@Prototype ("; "+ / &"END "))* "END "
    {
      const statements = prototypes.map(({ header, isConstant, own }) => ({
        ...header,
        kind: 'definition',
        visibility: 'export',
        value: { kind: 'prototype', isConstant, keywords: [...own, ...defaults], span: header.name.span },
        services: [...own, ...defaults].filter((keyword) => (keyword.callee ?? keyword).key === 'DEPRECATED').slice(0, 1),
      }));
      return node('module', { isInterface: false, bases: [], options: [], statements });
    }

Prototype = isConstant:"CONST "? header:Header &{ return header.parameters; } own:Keywords { return { header, isConstant: !!isConstant, own }; }

Keywords = ": " @Keyword|1.., ", "| / "" { return []; }

Keyword
  = callee:AnyName "= " value:Primary { return node('call', { callee, args: [value] }); }
  / OptionCall
  / Name

Embedded
  = code:EmbeddedCode { return node('embedded', { language: null, code, isImport: false, keywords: [] }); }
  / "EMBED " "( " language:Language keywords:Keywords ") " code:EmbeddedCode
    { return node('embedded', { language, code, isImport: false, keywords }); }
  / form:("EMBED " / "IMPORT ") "( " language:Language ", " code:Expression keywords:Keywords ") "
    { return node('embedded', { language, code, isImport: form === 'IMPORT ', keywords }); }

Language = "C " "+ " "+ " { return null; } / Postfix

EmbeddedCode
  = "\u0005 "
    {
      const { text, start, end } = token();
      const [, opener = '', code, closer] = /^(BEGINC\+\+)?([^]*)(ENDC\+\+|ENDEMBED)$/i.exec(text);
      const isVerbatim = end - start === text.length;
      return { kind: 'code', text: code, span: { ...span(), ...(isVerbatim && { start: start + opener.length, end: end - closer.length }) } };
    }
