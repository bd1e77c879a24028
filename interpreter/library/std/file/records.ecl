EXPORT FsFilenameRecord := {STRING name {MAXLENGTH(1023)}, INTEGER8 size, STRING19 modified};
EXPORT FsLogicalFileName := STRING;
EXPORT FsLogicalFileNameRecord := {STRING name {MAXLENGTH(255)}};

EXPORT FsLogicalFileInfoRecord := RECORD(FsLogicalFileNameRecord)
  BOOLEAN superfile;
  INTEGER8 size;
  INTEGER8 rowcount;
  STRING19 modified;
  STRING owner {MAXLENGTH(255)};
  STRING cluster {MAXLENGTH(255)};
END;

EXPORT FsLogicalFileInfoRecordEx := RECORD(FsLogicalFileInfoRecord)
  VARSTRING description;
  VARSTRING workunit;
  VARSTRING job;
  VARSTRING directory;
  BOOLEAN compressed;
  INTEGER4 recordsize;
  VARSTRING kind;
  INTEGER8 compressedsize;
  BOOLEAN persistent;
  VARSTRING protect;
  STRING19 accessed;
  INTEGER4 expiredays;
  REAL8 readcost;
  REAL8 writecost;
END;

EXPORT FsLogicalFileListResult := {UNSIGNED4 count, BOOLEAN limitBreached, DATASET(FsLogicalFileInfoRecordEx) files};
EXPORT FsLogicalSuperSubRecord := {STRING supername {MAXLENGTH(255)}, STRING subname {MAXLENGTH(255)}};

EXPORT FsFileRelationshipRecord := RECORD
  STRING primaryfile;
  STRING secondaryfile;
  STRING primaryflds;
  STRING secondaryflds;
  STRING kind;
  STRING cardinality;
  BOOLEAN payload;
  STRING description;
END;

EXPORT FsDropZone := STRING;
EXPORT FsDropZoneRecord := {FsDropZone dropzone};
EXPORT FsLandingZoneRecord := {STRING name, STRING path, STRING hostname};

// Record sizes with a special meaning to SprayFixed.
EXPORT INTEGER4 RECFMVB_RECSIZE := -1;
EXPORT INTEGER4 RECFMV_RECSIZE := -2;
EXPORT INTEGER4 PREFIX_VARIABLE_RECSIZE := -3;
EXPORT INTEGER4 PREFIX_VARIABLE_BIGENDIAN_RECSIZE := -4;

EXPORT BOOLEAN GetNoCommonDefault() := TRUE;
