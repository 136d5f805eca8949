(* θ-derivations: first consequences of the laws, and which ones exist. *)
From mathcomp Require Import finfield.
From SkewMDS Require Import Prelude.

Section Laws.
Variables (F : fieldType) (θ : {rmorphism F -> F}) (δ : F -> F).
Hypothesis der : derivation θ δ.

Lemma deltaD a b : δ (a + b) = δ a + δ b. Proof. exact: der.1. Qed.
Lemma deltaM a b : δ (a * b) = δ a * b + θ a * δ b. Proof. exact: der.2. Qed.

Lemma delta0 : δ 0 = 0.
Proof. by apply: (addrI (δ 0)); rewrite -deltaD !addr0. Qed.

Lemma delta1 : δ 1 = 0.
Proof.
have := deltaM 1 1; rewrite rmorph1 !mulr1 mul1r => twice.
by apply: (addrI (δ 1)); rewrite -twice addr0.
Qed.

Lemma deltaMn a n : δ (a *+ n) = δ a *+ n.
Proof. by elim: n => [|n IH]; rewrite ?delta0 // !mulrS deltaD IH. Qed.

(* Compare δ(ac) with δ(ca), for an element c that θ moves. *)
Lemma moved_inner c : θ c != c -> δ =1 inner_derivation θ (δ c / (θ c - c)).
Proof.
rewrite -subr_eq0 => moved a; rewrite /inner_derivation mulrAC.
apply: (canRL (mulfK moved)); apply/eqP.
rewrite !mulrBr subr_eq addrAC eq_sym subr_eq; apply/eqP.
rewrite addrC (mulrC (δ c)) -deltaM (mulrC a) deltaM.
by rewrite addrC (mulrC (θ c)).
Qed.

End Laws.

Lemma no_derivationP (F : fieldType) (θ : F -> F) : derivation θ no_derivation.
Proof. by split=> a b; rewrite /no_derivation ?mul0r ?mulr0 addr0. Qed.

Lemma inner_derivationP : Inner_derivations.
Proof.
move=> F θ β; split=> a b; rewrite /inner_derivation.
  by rewrite rmorphD opprD addrACA mulrDr.
rewrite rmorphM -mulrA (mulrCA (θ a)) -mulrDr mulrBl (mulrBr (θ a)).
by rewrite [in RHS]addrC addrA subrK.
Qed.

(* If θ = id, then δ(a) = δ(a^q) = q a^(q-1) δ(a) = 0 in a field of q elements. *)
Lemma finite_field_inner : Finite_field_derivations.
Proof.
move=> F θ δ der; case: (pickP (fun c => θ c != c)) => [c moved|fixed].
  by eexists; apply: moved_inner moved.
exists 0 => a; rewrite /inner_derivation mul0r.
have power_rule n : δ (a ^+ n.+1) = a ^+ n * δ a *+ n.+1.
  elim: n => [|n IH]; first by rewrite mul1r.
  rewrite exprS (deltaM der) IH (eqP (negbFE (fixed a))).
  by rewrite mulrnAr mulrA -exprS mulrC -mulrS.
have q_gt0 : (0 < #|F|)%N by apply/card_gt0P; exists 0.
rewrite -(expf_card a) -(prednK q_gt0) power_rule prednK //.
by rewrite -FinRing.zmodXgE -cardsT cyclic.expg_cardG ?inE.
Qed.
