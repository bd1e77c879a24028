/** The time zones that `Std.Date.TimeZone` knows. The figures are those of HPCC Systems' standard library. */
import { present } from '../../../language/diagnostics/diagnostic.js';

/** One meaning of an abbreviation. */
export interface Zone {
  readonly abbreviation: string;
  readonly secondsAhead: number;
  readonly locations: readonly string[];
}

const LOCATIONS: Readonly<Record<string, string>> = {
  af: 'AFRICA',
  an: 'ANTARCTICA',
  as: 'ASIA',
  at: 'ATLANTIC',
  au: 'AUSTRALIA',
  cb: 'CARIBBEAN',
  ca: 'CENTRAL AMERICA',
  eu: 'EUROPE',
  io: 'INDIAN OCEAN',
  il: 'ISRAEL',
  mi: 'MILITARY',
  na: 'NORTH AMERICA',
  pa: 'PACIFIC',
  sa: 'SOUTH AMERICA',
  ww: 'WORLDWIDE',
};

/**
 * Each abbreviation, its hours ahead of UTC and where it is used. Where an abbreviation has several meanings, the first
 * is taken when no location is given. The offsets are those that the platform uses, even where a zone has since moved.
 */
const TABLE = `
  A+1:mi ACDT+10.5:au ACST+9.5:au ACT-5:sa ACT+9.5:au ACWST+8.75:au ADT+3:as ADT-3:na,at AEDT+11:au AEST+10:au
  AET+10:au AFT+4.5:as AKDT-8:na AKST-9:na ALMT+6:as AMST-3:sa AMST+5:as AMT-4:sa AMT+4:as ANAST+12:as ANAT+12:as
  AOE-12:pa AQTT+5:as ART-3:an,sa AST+2:as AST-4:na,at,cb AT-4:na,at,cb AWDT+9:au AWST+8:au AZOST+0:at AZOT-1:at
  AZST+5:as AZT+4:as B+2:mi BNT+8:as BOT-4:sa BRST-2:sa BRT-3:sa BST+6:as BST+11:pa BST+1:eu BTT+6:as C+3:mi CAST+8:an
  CAT+2:af CCT+6.5:io CDT-5:na CDT-4:cb CEST+2:eu,an CET+1:eu,af CHADT+13.75:pa CHAST+12.75:pa CHOST+9:as CHOT+8:as
  CHST+10:pa ChST+10:pa CHUT+10:pa CIDST-4:cb CIST-5:cb CKT-10:pa CLST-3:sa,an CLT-4:sa,an COT-5:sa CST-6:na,ca
  CST+8:as CST-5:cb CT-6:na,ca CVT-1:af CXT+7:au D+4:mi DAVT+7:an DDUT+10:an E+5:mi EASST-5:pa EAST-6:pa EAT+3:af,io
  ECT-5:sa EDT-4:na,cb EEST+3:eu,as EET+2:eu,as,af EGST+0:na EGT-1:na EST-5:na,cb,ca ET-5:na,cb,ca F+6:mi FET+3:eu
  FJST+13:pa FJT+12:pa FKST-3:sa FKT-4:sa FNT-2:sa G+7:mi GALT-6:pa GAMT-9:pa GET+4:as GFT-3:sa GILT+12:pa
  GMT+0:eu,af,na,an GST+4:as GST-2:sa GYT-4:sa H+8:mi HADT-9:na HAST-10:na,pa HKT+8:as HOVST+8:as HOVT+7:as I+9:mi
  ICT+7:as IDT+3:il IOT+6:io IRDT+4.5:as IRKST+9:as IRKT+8:as IRST+3.5:as IST+5.5:as IST+1:eu IST+2:il JST+9:as
  K+10:mi KGT+6:as KOST+11:pa KRAST+8:as KRAT+7:as KST+9:as KUYT+4:eu L+11:mi LHDT+11:au LHST+10.5:au LINT+14:pa
  M+12:mi MAGST+12:as MAGT+11:as MART-9.5:pa MAWT+5:an MDT-6:na MHT+12:pa MMT+6.5:as MSD+4:eu MSK+3:eu,as MST-7:na
  MT-7:na MUT+4:af MVT+5:as MYT+8:as N-1:mi NCT+11:pa NDT-2.5:na NFT+11:au NOVST+7:as NOVT+6:as NPT+5.75:as NRT+12:pa
  NST-3.5:na NUT-11:pa NZDT+13:pa,an NZST+12:pa,an O-2:mi OMSST+7:as OMST+6:as ORAT+5:as P-3:mi PDT-7:na PET-5:sa
  PETST+12:as PETT+12:as PGT+10:pa PHOT+13:pa PHT+8:as PKT+5:as PMDT-2:na PMST-3:na PONT+11:pa PST-8:na PST-8:pa
  PT-8:na PWT+9:pa PYST-3:sa PYT-4:sa PYT+8.5:as Q-4:mi QYZT+6:as R-5:mi RET+4:af ROTT-3:an S-6:mi SAKT+11:as
  SAMT+4:eu SAST+2:af SBT+11:pa SCT+4:af SGT+8:as SRET+11:as SRT-3:sa SST-11:pa SYOT+3:an T-7:mi TAHT-10:pa TFT+5:io
  TJT+5:as TKT+13:pa TLT+9:as TMT+5:as TOST+14:pa TOT+13:pa TRT+3:as,eu TVT+12:pa U-8:mi ULAST+9:as ULAT+8:as UTC+0:ww
  UYST-2:sa UYT-3:sa UZT+5:as V-9:mi VET-4:sa VLAST+11:as VLAT+10:as VOST+6:an VUT+11:pa W-10:mi WAKT+12:pa WARST-3:sa
  WAST+2:af WAT+1:af WEST+1:eu,af WET+0:eu,af WFT+12:pa WGST-2:na WGT-3:na WIB+7:as WIT+9:as WITA+8:as WST+14:pa
  WST+1:af WT+0:af X-11:mi Y-12:mi YAKST+10:as YAKT+9:as YAPT+10:pa YEKST+6:as YEKT+5:as Z+0:mi`;

export const ZONES: readonly Zone[] = Array.from(
  TABLE.matchAll(/(\w+)([-+][\d.]+):(\S+)/g),
  ([, abbreviation = '', hours, places = '']) => ({
    abbreviation,
    secondsAhead: Number(hours) * 3600,
    locations: places.split(',').map((place) => present(LOCATIONS[place])),
  }),
);
